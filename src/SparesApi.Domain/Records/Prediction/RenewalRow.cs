using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SparesApi.Domain.Records.Counts;

namespace SparesApi.Domain.Records.Prediction;

/// <summary>A new unit's count at one time of a <see cref="RenewalTable"/>.</summary>
/// <remarks>It is a value, so that the rows of one interpolation lie side by side in memory.</remarks>
internal readonly struct RenewalRow
{
    public readonly Cumulants Cumulants;

    /// <summary>Counts that together hold less than this are left out.</summary>
    private const double Omitted = 1e-12;

    /// <summary>The probabilities, with a block of zeros on either side, but for none below the count −1.</summary>
    private readonly double[] _padded;

    /// <summary>The count that the zeros begin with.</summary>
    private readonly int _origin;

    /// <summary>The places at which a whole block can begin.</summary>
    private readonly int _starts;

    public RenewalRow(CountDistribution count, double work)
    {
        var (first, last) = count.Bulk(Omitted);
        (First, Cumulants, Work) = ((int)first, Cumulants.Of(count), (float)work);
        _origin = Math.Max(-1, First - VectorBlock.Length);
        _starts = (int)last - _origin + 1;
        _padded = new double[_starts + VectorBlock.Length - 1];
        var probabilities = count.Probabilities.Slice((int)(first - count.MinCount), Last - First + 1);
        probabilities.CopyTo(_padded.AsSpan(First - _origin));
    }

    public int First { get; }

    public int Last => _origin + _starts - 1;

    /// <summary>What it cost to compute.</summary>
    public float Work { get; }

    /// <summary>About its memory in doubles, with the fields and the array's header.</summary>
    public int Numbers => _starts + VectorBlock.Length + 10;

    /// <summary>Adds a multiple of P(N = count), and of the same for the next counts. None is below −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTo(ref VectorBlock block, double weight, int count)
    {
        var start = (uint)(count - _origin);
        if (start < (uint)_starts)
        {
            block.Add(weight, ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_padded), start));
        }
    }
}
