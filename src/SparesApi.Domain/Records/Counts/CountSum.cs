using System.Runtime.CompilerServices;
using SparesApi.Domain.Numerics;
using SparesApi.Domain.Records.Quadrature;

namespace SparesApi.Domain.Records.Counts;

/// <summary>Adds up independent counts to about 1e-8, for the hundreds of small sums that one forecast needs.</summary>
/// <remarks>It keeps shorter tails and fewer books than the exact engine's sum, and works in place.</remarks>
internal sealed class CountSum(Allowance budget)
{
    /// <summary>The probability that trimming may remove from the whole fleet at each step.</summary>
    private const double Trimmed = 1e-10;

    private const double WorkPerProduct = 0.15;

    private readonly PartialSum _power = new();
    private PartialSum _total = new();
    private PartialSum _square = new();
    private double _trimmedPerCopy;

    /// <summary>Begins a sum of this many counts.</summary>
    public void Begin(double totalCopies)
    {
        _trimmedPerCopy = Trimmed / totalCopies;
        _total.Clear();
        _power.Clear();
    }

    /// <summary>
    /// Adds so many copies of a count, by squaring. P(N = first + i) is blocks[i] below the length, and 0 from there.
    /// </summary>
    [MethodImpl(Kernel.Optimised)]
    public void Add(long first, ReadOnlySpan<double> blocks, int length, long copies)
    {
        // This also drops what interpolation left below 0.
        _square.Load(first, blocks, length, _trimmedPerCopy);

        // The powers are narrow beside the total, so they are joined first.
        for (var size = 1L; 2 * size <= copies; size *= 2)
        {
            // Squaring doubles the error of a total that should be 1.
            _square.Normalise();
            if ((copies & size) != 0 && _power.Length == 0)
            {
                _power.Load(_square.First, _square.Blocks, _square.Length, double.Epsilon);
            }
            else if ((copies & size) != 0)
            {
                Multiply(_power, _square, (copies & ((2 * size) - 1)) * _trimmedPerCopy);
            }

            Multiply(_square, _square, 2 * size * _trimmedPerCopy);
        }

        if (_power.Length > 0)
        {
            Multiply(_square, _power, copies * _trimmedPerCopy);
            _power.Clear();
        }

        if (_total.Length == 0)
        {
            (_total, _square) = (_square, _total);
            return;
        }

        Multiply(_total, _square, Trimmed);
    }

    /// <summary>P(N &gt; first + i) of the sum.</summary>
    [MethodImpl(Kernel.Optimised)]
    public (long First, double[] Tails) Tails()
    {
        _total.Normalise();
        var values = _total.Blocks[.._total.Length];
        var (tails, tail) = (new double[values.Length], 0.0);
        for (var i = values.Length - 1; i >= 0; i--)
        {
            tails[i] = tail < 1 ? tail : 1;
            tail += values[i];
        }

        return (_total.First, tails);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Multiply(PartialSum product, PartialSum factor, double trimmed)
    {
        budget.Spend(50 + (WorkPerProduct * product.Length * factor.Length), "components", Refusal.SmallerFleet);
        product.Add(factor, trimmed);
    }
}
