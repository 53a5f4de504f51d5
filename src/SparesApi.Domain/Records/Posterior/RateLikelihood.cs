using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SparesApi.Domain.Numerics;
using SparesApi.Domain.Records.Quadrature;

namespace SparesApi.Domain.Records.Posterior;

/// <summary>The log-likelihood at one shape, as a function of the log rate ln θ = −shape × ln(scale).</summary>
/// <remarks>
/// Every term is concave in the log rate, so there is one peak and the tails fall at least as fast as it.
/// </remarks>
internal sealed class RateLikelihood
{
    /// <summary>Cubic weights on a grid this fine move a term by less than 2e-7 of itself.</summary>
    private const double BinWidth = 0.05;

    private readonly SortedRecords _records;
    private readonly Allowance _budget;
    private readonly double _constant;
    private readonly double _power;
    private readonly double _logSurvived;
    private readonly SpanTerm[] _failedWithin;
    private readonly SpanTerm[] _unknownSurvived;
    private readonly double _work;
    private readonly MatureTable? _table;

    /// <summary>A table of this shape, if one is given, makes each of many evaluations quicker.</summary>
    public RateLikelihood(SortedRecords records, double shape, Allowance budget, MatureTable? table = null)
    {
        var irregular = records.FailedWithin.Length + records.UnknownSurvived.Length;
        budget.Spend(500 + (6.0 * records.Survived.Length) + (40.0 * irregular), "observations", Refusal.RoundTimes);
        (_records, _budget, _table, Shape, Mature) = (records, budget, table, shape, table?.Exact ?? new(shape));

        // A failure at age t has the density shape·θ·t^(shape − 1)·S(t); one that ends an unknown age, S(t) / mean.
        _power = records.ExactFailures + (records.UnknownFailures / shape);
        _constant =
            (records.ExactFailures * Math.Log(shape))
            + ((shape - 1) * records.LogAgesAtFailure)
            - (records.UnknownFailures * Mature.LogMean);
        var survived = records.Survived.Exposure(shape);
        _logSurvived = Math.Log(survived);
        _failedWithin = TermsOf(records.FailedWithin, shape);
        _unknownSurvived = TermsOf(records.UnknownSurvived, shape);
        Exposure =
            survived
            + records.FailedWithin.Exposure(shape)
            + records.UnknownSurvived.Exposure(shape)
            + records.UnknownFailedWithin.Exposure(shape)
            + UnknownExposureBeforeInspections();
        budget.Keep(2000 + (16.0 * (_failedWithin.Length + _unknownSurvived.Length)));
        _work =
            30
            + (40.0 * _failedWithin.Length)
            + (120.0 * _unknownSurvived.Length)
            + (280.0 * records.UnknownFailedWithin.Length);
    }

    public double Shape { get; }

    public MatureSurvival Mature { get; }

    /// <summary>Σ count × (time^shape − entryAge^shape) over all records.</summary>
    public double Exposure { get; }

    [MethodImpl(Kernel.Optimised)]
    public double Log(double logRate)
    {
        _budget.Spend(_work, "observations", Refusal.RoundTimes);
        var sum = _constant + (_power * logRate) - Math.Exp(logRate + _logSurvived);
        foreach (var (offset, count) in _failedWithin)
        {
            var logHazard = logRate + offset;
            sum += count * (logHazard < -40 ? logHazard : Math.Log(-Elementary.ExpM1(-Math.Exp(logHazard))));
        }

        foreach (var (offset, count) in _unknownSurvived)
        {
            sum += count * (_table?.Log(logRate + offset) ?? Mature.Log(logRate + offset));
        }

        var spans = _records.UnknownFailedWithin;
        for (var i = 0; i < spans.Length; i++)
        {
            var end = logRate + (Shape * spans.LogEnds[i]);
            sum += spans.Counts[i] * Mature.LogBetween(end - (Shape * spans.LogRatios[i]), end);
        }

        return double.IsNaN(sum) ? double.NegativeInfinity : sum;
    }

    /// <summary>The same for four rates at once.</summary>
    [MethodImpl(Kernel.Optimised)]
    public Vector256<double> Log(Vector256<double> logRates)
    {
        if (_table is not { } table || _failedWithin.Length + _records.UnknownFailedWithin.Length > 0)
        {
            return Vector256.Create(Log(logRates[0]), Log(logRates[1]), Log(logRates[2]), Log(logRates[3]));
        }

        _budget.Spend(4 * _work, "observations", Refusal.RoundTimes);
        var hazards = InlineMath.Exp(logRates + Vector256.Create(_logSurvived));
        var sum = Vector256.Create(_constant) + (_power * logRates) - hazards;
        foreach (var (offset, count) in _unknownSurvived)
        {
            var at = logRates + Vector256.Create(offset);
            sum += count * Vector256.Create(table.Log(at[0]), table.Log(at[1]), table.Log(at[2]), table.Log(at[3]));
        }

        return Vector256.ConditionalSelect(Vector256.IsNaN(sum), Vector256.Create(double.NegativeInfinity), sum);
    }

    /// <summary>
    /// One term for each span; or, if that makes fewer, the spans shared out over a grid of exposures.
    /// </summary>
    private static SpanTerm[] TermsOf(AgeSpans spans, double shape)
    {
        if (spans.Length == 0)
        {
            return [];
        }

        var offsets = spans.LogExposures(shape);
        var lowest = TensorPrimitives.Min<double>(offsets);
        var bins = Math.Floor((TensorPrimitives.Max<double>(offsets) - lowest) / BinWidth) + 4;
        if (!(bins < offsets.Length))
        {
            var each = new SpanTerm[offsets.Length];
            for (var i = 0; i < each.Length; i++)
            {
                each[i] = new(offsets[i], spans.Counts[i]);
            }

            return each;
        }

        var counts = new double[(int)bins];
        Span<Vector256<double>> weights = stackalloc Vector256<double>[4];
        for (var i = 0; i < offsets.Length; i++)
        {
            var first = (int)Lagrange.Weights(Vector256.Create(((offsets[i] - lowest) / BinWidth) + 1), weights)[0];
            for (var k = 0; k < weights.Length; k++)
            {
                counts[Math.Min(first + k, counts.Length - 1)] += spans.Counts[i] * weights[k][0];
            }
        }

        var terms = counts.Select((count, bin) => new SpanTerm(lowest + ((bin - 1) * BinWidth), count));
        return [.. terms.Where(term => term.Count != 0)];
    }

    private double UnknownExposureBeforeInspections()
    {
        var (spans, sum) = (_records.UnknownFailedWithin, 0.0);
        for (var i = 0; i < spans.Length; i++)
        {
            sum += spans.Counts[i] * Math.Exp(Shape * (spans.LogEnds[i] - spans.LogRatios[i]));
        }

        return sum;
    }

    /// <param name="Offset">ln(exposure), which the log rate turns into the log of a cumulative hazard.</param>
    /// <param name="Count">The units that it stands for.</param>
    private readonly record struct SpanTerm(double Offset, double Count);
}
