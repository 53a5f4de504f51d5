using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SparesApi.Domain.Numerics;

namespace SparesApi.Domain.Records.Counts;

/// <summary>The distribution of the failures of some units; empty for none.</summary>
/// <remarks>
/// It lies in one half of a buffer, with a block of zeros on either side, and a product is written to the other half.
/// </remarks>
internal sealed class PartialSum
{
    private const int Block = VectorBlock.Length;

    private double[] _buffer = [];
    private int _start;

    /// <summary>The count of the first value.</summary>
    public long First { get; private set; }

    public int Length { get; private set; }

    /// <summary>The values, and zeros to the end of their last block.</summary>
    public Span<double> Blocks
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _buffer.AsSpan(_start, Scratch.RoundUp(Length, Block));
    }

    public void Clear() => Length = 0;

    /// <summary>Takes so many values from the start of whole blocks, less those below the least.</summary>
    [MethodImpl(Kernel.Optimised)]
    public void Load(long first, ReadOnlySpan<double> blocks, int length, double least)
    {
        var (target, end) = (Reserve(blocks.Length), 1);
        for (var at = 0; at < blocks.Length; at += Block)
        {
            var block = VectorBlock.Of(blocks, at, length);
            var kept = block.KeepFrom(least);
            end = kept > 0 ? at + kept : end;
            block.CopyTo(_buffer, target + at);
        }

        Settle(first, target, end);
    }

    /// <summary>Adds an independent count, or a copy of this one, and drops the values below the least.</summary>
    [MethodImpl(Kernel.Optimised)]
    public void Add(PartialSum other, double least)
    {
        var (values, start, length) = (_buffer, _start, Length);
        var weights = other._buffer.AsSpan(other._start, other.Length);
        var total = length + weights.Length - 1;
        var (target, end) = (Reserve(Scratch.RoundUp(total, Block)), 1);
        for (var at = 0; at < total; at += Block)
        {
            var (from, to) = (Math.Max(0, at - length + 1), Math.Min(weights.Length, at + Block));
            var block = VectorBlock.Mixed(weights[from..to], values, start + at - from, stride: -1);
            var kept = block.KeepFrom(least);
            end = kept > 0 ? at + kept : end;
            block.CopyTo(_buffer, target + at);
        }

        Settle(First + other.First, target, end);
    }

    [MethodImpl(Kernel.Optimised)]
    public void Normalise()
    {
        var vectors = MemoryMarshal.Cast<double, Vector256<double>>(Blocks);
        var total = Vector256<double>.Zero;
        foreach (var vector in vectors)
        {
            total += vector;
        }

        var scale = 1 / Vector256.Sum(total);
        foreach (ref var vector in vectors)
        {
            vector *= scale;
        }
    }

    /// <summary>Where whole blocks of new values may be written without harm to the present ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Reserve(int length)
    {
        if (length + (2 * Block) > _buffer.Length / 2)
        {
            _buffer = new double[4 * (length + Block)];
        }

        var target = (_start < _buffer.Length / 2 ? _buffer.Length / 2 : 0) + Block;
        default(VectorBlock).CopyTo(_buffer, target + length);
        return target;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Settle(long first, int target, int end)
    {
        var dropped = 0;
        while (dropped < end - 1 && _buffer[target + dropped] == 0)
        {
            dropped++;
        }

        (First, _start, Length) = (first + dropped, target + dropped, end - dropped);
    }
}
