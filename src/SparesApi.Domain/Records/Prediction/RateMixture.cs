using System.Runtime.CompilerServices;
using SparesApi.Domain.Numerics;
using SparesApi.Domain.Records.Posterior;
using SparesApi.Domain.Records.Quadrature;

namespace SparesApi.Domain.Records.Prediction;

/// <summary>Averages a fleet's figures over the rates of one shape.</summary>
/// <remarks>
/// A trapezoid rule in the log rate halves its step until the average settles. Before each halving it gives up the
/// rates at both ends whose figure is settled already, so for a large fleet, whose risk is nearly a step, it closes in
/// on that step like a bisection. Every node is kept for the next stock.
/// </remarks>
internal sealed class RateMixture
{
    /// <summary>The first step, in the units that number the nodes.</summary>
    private const long FirstStride = 1L << 26;

    private const int MaxNodes = 20_000;

    private readonly Allowance _budget;
    private readonly double _unit;
    private readonly RateNode _central;

    public RateMixture(RatePosterior rates, FleetModel fleet, Allowance budget)
    {
        // The first step is one and a half deviations, but never so long that it passes the posterior's upper cliff.
        (_budget, _unit) = (budget, 1.5 / Math.Sqrt((1 / (rates.Width * rates.Width)) + 1.5) / FirstStride);
        _central = new(new(rates, fleet, _unit), 0);
    }

    /// <summary>The count at the likeliest rate.</summary>
    public FleetCount Central => _central.Count;

    [MethodImpl(Kernel.Optimised)]
    public Approximation Average(CountFigure measure, in Tolerance tolerance)
    {
        var (first, last) = (_central, _central);
        while (!IsSettledAbove(last, measure, tolerance))
        {
            last = last.Index < MaxNodes * FirstStride ? last.Beside(FirstStride) : throw Refusal.OutOfReach();
        }

        while (!IsSettledBelow(first, measure, tolerance))
        {
            first = -first.Index < MaxNodes * FirstStride ? first.Beside(-FirstStride) : throw Refusal.OutOfReach();
        }

        var coarse = double.NaN;
        for (var stride = FirstStride; stride > 1 && last.Index - first.Index < MaxNodes * stride; stride /= 2)
        {
            while (first != last && first.Beside(stride) is var next && IsSettledBelow(next, measure, tolerance))
            {
                first = next;
            }

            while (first != last && last.Beside(-stride) is var next && IsSettledAbove(next, measure, tolerance))
            {
                last = next;
            }

            var (fine, hidden) = Sum(first, last, stride, measure, tolerance);
            var change = Math.Max(Math.Abs(fine.Value - coarse), hidden);
            if (tolerance.Allows(change, fine.Value))
            {
                return fine + new Approximation(0, change + (2 * tolerance.Negligible));
            }

            coarse = fine.Value;
        }

        throw Refusal.OutOfReach();
    }

    [MethodImpl(Kernel.Optimised)]
    private static bool IsSettledBelow(RateNode node, CountFigure measure, in Tolerance tolerance) =>
        node.Split.Below * measure.Reach(node.Count, node.Read(measure).Figure.Value) <= tolerance.Negligible;

    [MethodImpl(Kernel.Optimised)]
    private bool IsSettledAbove(RateNode node, CountFigure measure, in Tolerance tolerance)
    {
        var above = node.Split.Above;
        if (tolerance.IsProbability)
        {
            return above * (1 - node.Read(measure).Figure.Value) <= tolerance.Negligible;
        }

        // The figure grows with the rate, so the last node must be negligible at a whole first step's weight.
        var weight = Math.Max(above, node.Density * _unit * FirstStride);
        return above <= tolerance.Rarest && weight * Math.Abs(node.Read(measure).Figure.Value) <= tolerance.Negligible;
    }

    [MethodImpl(Kernel.Optimised)]
    private (Approximation Sum, double Hidden) Sum(
        RateNode first,
        RateNode last,
        long stride,
        CountFigure measure,
        in Tolerance tolerance
    )
    {
        _budget.Spend(300 + (60.0 * (last.Index - first.Index) / stride), "horizon", Refusal.SmallerFleet);
        var (step, hidden, previous) = (_unit * stride, 0.0, first);
        var sum = step * first.Density * first.Read(measure).Figure;
        while (previous != last)
        {
            var node = previous.Beside(stride);
            var (figure, risk) = node.Read(measure);
            sum += step * node.Density * figure;
            if (risk - previous.Read(measure).Risk is var jump and > Tolerance.ResolvedJump)
            {
                var stray = measure.Hidden(previous.Count, node.Count, jump);
                hidden += step * Math.Max(node.Density, previous.Density) * stray;
            }

            previous = node;
        }

        var below = measure.OfNoFailure == 0 ? 0 : measure.OfNoFailure * WeightBeyond(first, -stride);
        var above = tolerance.IsProbability ? WeightBeyond(last, stride) : 0;
        return (sum + new Approximation(below + above), hidden);
    }

    /// <summary>What the rule's nodes past this one weigh together, by Euler and Maclaurin's formula.</summary>
    [MethodImpl(Kernel.Optimised)]
    private double WeightBeyond(RateNode node, long stride)
    {
        var (below, above) = node.Beside(stride / 2).Split;
        var slopeTerm = _unit * Math.Abs(stride) * (node.Beside(stride).Density - node.Density) / 24;
        return Math.Max(0, (stride > 0 ? above : below) + slopeTerm);
    }
}
