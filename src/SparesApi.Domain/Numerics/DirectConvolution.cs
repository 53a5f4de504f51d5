using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SparesApi.Domain.Numerics;

/// <summary>
/// Convolution by its definition. It adds only positive terms, so every entry keeps its relative accuracy.
/// </summary>
internal static class DirectConvolution
{
    private const int Accumulators = 4;

    /// <summary>Fills the first a.Length + b.Length − 1 entries of a new scratch buffer.</summary>
    [MethodImpl(Kernel.Optimised)]
    public static Scratch Convolve(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var block = Accumulators * Vector<double>.Count;
        var result = new Scratch(Scratch.RoundUp(a.Length + b.Length - 1, block));

        // Zeros on both sides let a block of results read past the ends of b.
        using var padded = new Scratch(b.Length + (2 * block));
        padded.Values.Clear();
        b.CopyTo(padded.Values[block..]);
        for (var start = 0; start < result.Length; start += block)
        {
            var (first, end) = (Math.Max(0, start - b.Length + 1), Math.Min(a.Length, start + block));
            var window = padded.Values[(block + start - end + 1)..(block + start - first + block)];
            SumBlock(a[first..end], window, result.Values.Slice(start, block));
        }

        return result;
    }

    /// <summary>
    /// block[k] = Σᵢ a[i]·window[a.Length − 1 − i + k]; the window is a.Length + block.Length − 1 long.
    /// </summary>
    [MethodImpl(Kernel.Optimised)]
    private static void SumBlock(ReadOnlySpan<double> a, ReadOnlySpan<double> window, Span<double> block)
    {
        var lanes = (nuint)Vector<double>.Count;
        ref var source = ref MemoryMarshal.GetReference(window);
        Vector<double> s0 = default,
            s1 = default,
            s2 = default,
            s3 = default;
        var at = (nuint)a.Length;
        foreach (var value in a)
        {
            at--;
            var factor = new Vector<double>(value);
            s0 = Vector.MultiplyAddEstimate(factor, Vector.LoadUnsafe(ref source, at), s0);
            s1 = Vector.MultiplyAddEstimate(factor, Vector.LoadUnsafe(ref source, at + lanes), s1);
            s2 = Vector.MultiplyAddEstimate(factor, Vector.LoadUnsafe(ref source, at + (2 * lanes)), s2);
            s3 = Vector.MultiplyAddEstimate(factor, Vector.LoadUnsafe(ref source, at + (3 * lanes)), s3);
        }

        var sums = MemoryMarshal.Cast<double, Vector<double>>(block);
        (sums[0], sums[1], sums[2], sums[3]) = (s0, s1, s2, s3);
    }
}
