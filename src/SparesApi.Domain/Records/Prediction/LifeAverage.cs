using SparesApi.Domain.Records.Counts;
using SparesApi.Domain.Records.Posterior;
using SparesApi.Domain.Records.Quadrature;

namespace SparesApi.Domain.Records.Prediction;

/// <summary>
/// Averages a fleet's figures over all lives, with models that are fine enough, and keeps their nodes.
/// </summary>
internal sealed class LifeAverage
{
    /// <summary>
    /// The share of a risk by which a fleet's model should err at most, and is taken to err at least.
    /// </summary>
    private const double WantedModelError = 5e-4;

    /// <summary>At the smallest risk, moving a count by its deviation changes the risk's logarithm by this.</summary>
    private const double TailSteepness = 4;

    /// <summary>Counts are whole, so a narrower mixture is no more sensitive to a shift than one this wide.</summary>
    private const double NarrowestMixture = 0.3;

    /// <summary>The same for the risk of one failure past a count that is all but certain.</summary>
    private const double WantedErrorOfOneMore = 5e-3;

    private readonly ShapePosterior _shapes;
    private readonly Func<RatePosterior, int, FleetModel> _modelOf;
    private readonly Allowance _budget;
    private readonly int _fineness;
    private readonly Dictionary<RatePosterior, RateMixture> _mixtures = [];

    public LifeAverage(ShapePosterior shapes, FleetStretch[] fleet, double logUnit, Allowance budget)
    {
        (_shapes, _budget) = (shapes, budget);
        var workspace = new Workspace(budget);
        _modelOf = (rates, fineness) =>
            new(fleet, new(RenewalTable.Shared(rates.Shape), rates.Mode, logUnit, rates.Width), fineness, workspace);
        var (error, ofOneMore) = ProbedErrors(_fineness);
        while (!(error <= WantedModelError) && _fineness + 1 < FleetModel.MaxFineness)
        {
            (error, ofOneMore) = ProbedErrors(++_fineness);
        }

        // Where no model settles that risk, a finer one is no surer, and its noise can keep a rule from converging.
        for (var finer = _fineness + 1; ofOneMore > WantedErrorOfOneMore && finer < FleetModel.MaxFineness; finer++)
        {
            (var finerError, ofOneMore) = ProbedErrors(finer);
            if (ofOneMore <= WantedErrorOfOneMore && finerError <= WantedModelError)
            {
                (_fineness, error) = (finer, finerError);
            }
        }

        ModelError = Math.Max(error, WantedModelError);
    }

    /// <summary>The share of itself by which the fleet's model may put a risk off.</summary>
    public double ModelError { get; }

    /// <summary>The count under the likeliest life.</summary>
    public Cumulants Central => MixtureOf(_shapes.Likeliest).Central.Cumulants;

    public Approximation Of(CountFigure measure, Tolerance tolerance) =>
        _shapes.Average((rates, slack) => MixtureOf(rates).Average(measure, tolerance.Loosened(slack)), tolerance);

    /// <summary>
    /// How far two counts' upper tails are apart: in deviations of the mixture, or for rare failures in means; and in
    /// variances, since the variance of an all but certain count is the risk of one more.
    /// </summary>
    private static (double InDeviations, double InVariances) Shift(Cumulants coarse, Cumulants fine, double spread)
    {
        var variance = fine.Variance + (spread * spread);
        var deviation = Math.Max(NarrowestMixture, Math.Sqrt(variance));
        var moved =
            Math.Abs(coarse.Mean - fine.Mean)
            + (2 * Math.Abs(coarse.Variance - fine.Variance) / Math.Max(1, deviation));
        return (
            moved / Math.Max(1e-100, Math.Min(deviation, TailSteepness * fine.Mean)),
            moved / Math.Max(Tolerance.SmallestRisk, variance)
        );
    }

    private RateMixture MixtureOf(RatePosterior rates)
    {
        if (!_mixtures.TryGetValue(rates, out var mixture))
        {
            _mixtures[rates] = mixture = new(rates, _modelOf(rates, _fineness), _budget);
        }

        return mixture;
    }

    /// <summary>
    /// By what share of itself a risk may be off at this fineness, from how far the next one moves the counts of
    /// typical lives.
    /// </summary>
    private (double OfAnyRisk, double OfOneMore) ProbedErrors(int fineness)
    {
        var (worst, ofOneMore) = (0.0, 0.0);
        foreach (var rates in _shapes.Typical)
        {
            var (coarse, fine) = (_modelOf(rates, fineness), _modelOf(rates, fineness + 1));
            var width = Math.Min(rates.Width, 1);
            var (central, high) = (fine.At(rates.Mode).Cumulants, fine.At(rates.Mode + (2 * width)).Cumulants);
            var spread = (high.Mean - central.Mean) / 2;
            var atCentre = Shift(coarse.At(rates.Mode).Cumulants, central, spread);
            var above = Shift(coarse.At(rates.Mode + (2 * width)).Cumulants, high, spread);
            worst = Math.Max(worst, Math.Max(atCentre.InDeviations, above.InDeviations));
            ofOneMore = Math.Max(ofOneMore, Math.Max(atCentre.InVariances, above.InVariances));
        }

        return (TailSteepness * worst, ofOneMore);
    }
}
