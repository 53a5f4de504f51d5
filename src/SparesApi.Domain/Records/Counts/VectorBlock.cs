using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SparesApi.Domain.Records.Counts;

/// <summary>A weighted sum of short rows, in four vectors so that their additions overlap.</summary>
internal struct VectorBlock
{
    public const int Length = 16;

    private Vector256<double> _first;
    private Vector256<double> _second;
    private Vector256<double> _third;
    private Vector256<double> _fourth;

    /// <summary>The block that begins at start, with zeros from the end on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorBlock Of(ReadOnlySpan<double> values, int start, int end)
    {
        ref var first = ref MemoryMarshal.GetReference(values.Slice(start, Length));
        var left = Vector256.Create<long>(end - start) - Vector256<long>.Indices;
        return new()
        {
            _first = Vector256.LoadUnsafe(ref first) & Vector256.GreaterThan(left, Vector256.Create(0L)).AsDouble(),
            _second = Vector256.LoadUnsafe(ref first, 4) & Vector256.GreaterThan(left, Vector256.Create(4L)).AsDouble(),
            _third = Vector256.LoadUnsafe(ref first, 8) & Vector256.GreaterThan(left, Vector256.Create(8L)).AsDouble(),
            _fourth =
                Vector256.LoadUnsafe(ref first, 12) & Vector256.GreaterThan(left, Vector256.Create(12L)).AsDouble(),
        };
    }

    /// <summary>Σ weights[i] × the block that begins at start + i × stride.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorBlock Mixed(ReadOnlySpan<double> weights, ReadOnlySpan<double> values, int start, int stride)
    {
        // The blocks between the first and the last need no check of their bounds.
        _ = values.Slice(start + ((weights.Length - 1) * stride), Length);
        ref var first = ref MemoryMarshal.GetReference(values.Slice(start, Length));
        var (block, at) = (default(VectorBlock), (nint)0);
        foreach (var weight in weights)
        {
            block.Add(weight, ref Unsafe.AddByteOffset(ref first, at));
            at += sizeof(double) * (nint)stride;
        }

        return block;
    }

    /// <summary>Adds a multiple of the block that begins there. The caller has checked its bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double weight, ref double first)
    {
        var factor = Vector256.Create(weight);
        _first = Vector256.MultiplyAddEstimate(factor, Vector256.LoadUnsafe(ref first), _first);
        _second = Vector256.MultiplyAddEstimate(factor, Vector256.LoadUnsafe(ref first, 4), _second);
        _third = Vector256.MultiplyAddEstimate(factor, Vector256.LoadUnsafe(ref first, 8), _third);
        _fourth = Vector256.MultiplyAddEstimate(factor, Vector256.LoadUnsafe(ref first, 12), _fourth);
    }

    /// <summary>Sets the values below the least to 0, and returns how many there are up to the last one left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int KeepFrom(double least)
    {
        var kept = Keep(ref _first, least) | (Keep(ref _second, least) << 4);
        kept |= (Keep(ref _third, least) << 8) | (Keep(ref _fourth, least) << 12);
        return 32 - BitOperations.LeadingZeroCount(kept);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void CopyTo(Span<double> values, int start)
    {
        ref var first = ref MemoryMarshal.GetReference(values.Slice(start, Length));
        _first.StoreUnsafe(ref first);
        _second.StoreUnsafe(ref first, 4);
        _third.StoreUnsafe(ref first, 8);
        _fourth.StoreUnsafe(ref first, 12);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Keep(ref Vector256<double> values, double least)
    {
        var isKept = Vector256.GreaterThanOrEqual(values, Vector256.Create(least));
        values &= isKept;
        return isKept.ExtractMostSignificantBits();
    }
}
