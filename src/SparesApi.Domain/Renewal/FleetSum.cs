using System.Numerics.Tensors;
using SparesApi.Domain.Numerics;

namespace SparesApi.Domain.Renewal;

/// <summary>Adds up the independent failure counts of a fleet's units.</summary>
internal sealed class FleetSum(double totalCopies, WorkBudget budget)
{
    public const string Cure = "Split the fleet or shorten the horizon.";

    /// <summary>The probability that trimming may remove from the whole fleet at each doubling.</summary>
    private const double Trimmed = 1e-18;

    private const int MaxWidth = 1 << 21;
    private const double WorkPerProduct = 0.08;
    private const double WorkPerStridedProduct = 0.5;

    // Partial sums of falling size: merging equals keeps the work low and the memory flat.
    private readonly Stack<Partial> _partials = new();
    private double _mean;
    private double _variance;
    private double _unitErrors;
    private double _spreadErrors;

    /// <summary>The work of convolving two smooth distributions of this width.</summary>
    public static double Work(double width) => 100 + (8 * width) + (width * Math.Min(WorkPerProduct * width, 60 * WorkPerStridedProduct));

    public void Add(CountDistribution unit, long copies)
    {
        _mean += copies * unit.Mean;
        _variance += copies * unit.Variance;
        budget.CheckCount(_mean * (1 - 1e-12), "expected failures", "components", Cure);
        _unitErrors += copies * unit.ErrorEstimate;
        _spreadErrors += copies * unit.ErrorEstimate * unit.Probabilities.Length / TensorPrimitives.Max(unit.Probabilities);

        var sum = Power(Trim(unit.MinCount, unit.Probabilities, 1), copies);
        while (_partials.TryPeek(out var top) && top.Copies <= sum.Copies)
        {
            sum = Convolve(_partials.Pop(), sum);
        }

        _partials.Push(sum);
    }

    /// <summary>The fleet's count; <paramref name="knownMean"/> replaces the summed mean where theory gives it.</summary>
    public CountDistribution Total(double? knownMean = null)
    {
        var sum = _partials.Aggregate(Convolve);

        // An error in one unit reaches the fleet only through the probability of the others' sum, which a wide fleet makes small.
        var error = Math.Min(_unitErrors, _spreadErrors * TensorPrimitives.Max<double>(sum.Values)) + (1e-14 * Math.Sqrt(totalCopies));
        return new(sum.First, sum.Values, knownMean ?? _mean, _variance, Math.Min(1, error));
    }

    private Partial Power(Partial unit, long copies)
    {
        Partial? sum = null;
        for (var square = unit; ; square = Convolve(square, square))
        {
            sum = (copies & square.Copies) == 0 ? sum : sum is { } lower ? Convolve(lower, square) : square;
            if (sum is { } whole && whole.Copies == copies)
            {
                return whole;
            }
        }
    }

    private Partial Convolve(Partial a, Partial b)
    {
        var width = a.Values.Length + b.Values.Length - 1;
        if (width > MaxWidth)
        {
            throw new NotComputableException("components", $"The number of failures spreads over more than two million values. {Cure}");
        }

        budget.Spend(100 + (4 * width), "components", Cure);
        using var sum = Convolve(a.Values, b.Values);
        return Trim(a.First + b.First, sum.Values[..width], a.Copies + b.Copies);
    }

    private Scratch Convolve(double[] a, double[] b)
    {
        var products = (double)a.Length * b.Length;
        for (var stride = StridedConvolution.StrideFor(a.Length, b.Length); stride >= StridedConvolution.MinStride; stride /= 3)
        {
            budget.Spend(WorkPerStridedProduct * products / stride, "components", Cure);
            if (StridedConvolution.TryConvolve(a, b, stride) is { } sum)
            {
                return sum;
            }
        }

        budget.Spend(WorkPerProduct * products, "components", Cure);
        return DirectConvolution.Convolve(a, b);
    }

    /// <summary>Drops both ends, the less the more often this part recurs in the fleet, and restores a total of 1.</summary>
    private Partial Trim(long first, ReadOnlySpan<double> values, long copies)
    {
        var allowed = Trimmed * copies / totalCopies;
        var (start, end) = (0, values.Length - 1);
        for (var dropped = values[start]; dropped < allowed; dropped += values[start])
        {
            start++;
        }

        for (var dropped = values[end]; dropped < allowed; dropped += values[end])
        {
            end--;
        }

        var kept = values[start..(end + 1)];
        var normalised = GC.AllocateUninitializedArray<double>(kept.Length);
        TensorPrimitives.Divide(kept, TensorPrimitives.Sum(kept), normalised);
        return new(first + start, normalised, copies);
    }

    private readonly record struct Partial(long First, double[] Values, long Copies);
}
