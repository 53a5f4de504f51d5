using System.Runtime.CompilerServices;
using SparesApi.Domain.Numerics;
using SparesApi.Domain.Records.Counts;
using SparesApi.Domain.Records.Quadrature;

namespace SparesApi.Domain.Records.Prediction;

/// <summary>The Weibull lives of one shape, around a rate that is typical of the records.</summary>
/// <param name="Table">The shape's table.</param>
/// <param name="CentralLogRate">ln θ, with times in the records' own unit.</param>
/// <param name="LogUnit">The logarithm of that unit.</param>
/// <param name="RateSpread">The deviation of the log rates over which counts will be averaged.</param>
internal sealed record LifeFamily(RenewalTable Table, double CentralLogRate, double LogUnit, double RateSpread);

/// <summary>A fleet's failures at one shape, for any rate.</summary>
internal sealed class FleetModel(FleetStretch[] fleet, LifeFamily life, int fineness, Workspace workspace)
{
    /// <summary>
    /// Each step of fineness cuts the errors of tables, rules and merged ages by a factor of 15 or more.
    /// </summary>
    public const int MaxFineness = 4;

    private readonly StretchModel[] _stretches = Array.ConvertAll(fleet, stretch => new StretchModel(
        stretch,
        life,
        fineness,
        workspace
    ));
    private double? _units;

    [MethodImpl(Kernel.Optimised)]
    public FleetCount At(double logRate)
    {
        workspace.Budget.Spend(300, "horizon", Refusal.SmallerFleet);
        workspace.Budget.Keep(300);
        var (shift, sum, hasProbabilities) = (logRate - life.CentralLogRate, default(Cumulants), true);
        foreach (var stretch in _stretches)
        {
            sum = sum.Plus(1, stretch.CumulantsAt(shift));
            hasProbabilities &= stretch.HasProbabilities(shift);
        }

        // An unlikely life may pass the limit on failures, but not by so much that its moments overflow.
        if (!(sum.Mean < 1e50))
        {
            workspace.Budget.CheckCount(double.PositiveInfinity, "expected failures", "horizon", Refusal.SmallerFleet);
        }

        var cumulants = sum with { Mean = Math.Max(0, sum.Mean), Variance = Math.Max(0, sum.Variance) };
        if (hasProbabilities && !SmoothCount.MayBeClose(cumulants))
        {
            return new FleetCount.Convolved(cumulants, this, shift);
        }

        var smooth = SmoothCount.Of(cumulants, OwnShareOfVariance(cumulants));
        return smooth.IsClose || !hasProbabilities
            ? new FleetCount.Expanded(cumulants, smooth)
            : new FleetCount.Convolved(cumulants, this, shift);
    }

    /// <summary>P(N &gt; first + i).</summary>
    [MethodImpl(Kernel.Optimised)]
    public (long First, double[] Tails) Convolve(double shift)
    {
        workspace.Sum.Begin(_units ??= _stretches.Sum(stretch => (double)stretch.Units));
        foreach (var stretch in _stretches)
        {
            stretch.AddTo(workspace.Sum, shift);
        }

        var total = workspace.Sum.Tails();
        workspace.Budget.Keep(8.0 * total.Tails.Length);
        return total;
    }

    /// <summary>At most this share of the mixture's variance is one life's own.</summary>
    private double OwnShareOfVariance(Cumulants count)
    {
        // The least that the mean moves with the log rate: by the variance for rare failures, and in the long run by
        // mean / shape, where the variance may hold an old unit's long first life as well.
        var shape = Math.Min(1, life.Table.Shape);
        var slope = Math.Min(count.Variance * shape * shape, count.Mean / shape);
        var spread = slope * Math.Min(life.RateSpread, 0.3);
        return spread > 0 ? count.Variance / (count.Variance + (spread * spread)) : 1;
    }
}
