using MathNet.Numerics;
using MathNet.Numerics.RootFinding;
using SparesApi.Domain.Fitting;
using SparesApi.Domain.Lifetimes;
using SparesApi.Domain.Records.Drift;
using SparesApi.Domain.Records.Posterior;
using SparesApi.Domain.Records.Prediction;
using SparesApi.Domain.Records.Quadrature;

namespace SparesApi.Domain.Records;

/// <summary>The median and the central 90 % of a posterior.</summary>
/// <param name="Lower">The 5 % point.</param>
/// <param name="Median">The 50 % point.</param>
/// <param name="Upper">The 95 % point.</param>
public readonly record struct CredibleRange(double Lower, double Median, double Upper);

/// <summary>What a part's records say about its Weibull life.</summary>
/// <remarks>
/// It computes as it is asked, on the budget that it was given; like that budget, it serves one thread. Every member
/// can throw <see cref="NotComputableException"/>.
/// </remarks>
public sealed class LifePosterior
{
    /// <summary>A wear-out can hide from the records and still strike by this many times their oldest age.</summary>
    private const double WellPast = 1.5;

    /// <summary>Failures that are less likely than this under a handbook's life contradict it.</summary>
    private const double Surprising = 0.01;

    private static readonly double[] Shares = [0.05, 0.5, 0.95];

    private readonly SortedRecords _records;
    private readonly LifePrior _prior;
    private readonly ShapePosterior _shapes;
    private readonly BestFit? _bestFit;
    private readonly Allowance _budget;

    /// <summary>Weighs every life by the records and the prior.</summary>
    /// <param name="records">The units of known age.</param>
    /// <param name="ageUnknown">The units of unknown age.</param>
    /// <param name="prior">What was believed before.</param>
    /// <param name="budget">Pays for this and for all that is asked later.</param>
    public LifePosterior(
        IReadOnlyList<Observation> records,
        IReadOnlyList<FirstSpan> ageUnknown,
        LifePrior prior,
        WorkBudget budget
    )
    {
        Guard.Positive(prior.ShapeHigh - prior.ShapeLow, nameof(prior));
        (_prior, _budget) = (prior, new(budget));
        _records = new(
            records,
            [.. ageUnknown.Select(span => (span.Time, span.Failed, span.Count, span.FailedAfter))],
            _budget
        );
        if (!_records.HasExposure && prior.MeanLife is null)
        {
            throw Refusal.NoExposure();
        }

        if (prior.Shape is { } shape && !RenewalTable.Covers(shape))
        {
            throw new NotComputableException("shape", $"Send a shape from {RenewalTable.Shapes}, or leave it out.");
        }

        HandbookPrior? handbook = prior.MeanLife is { } meanLife ? new(meanLife, prior.Failures) : null;
        _shapes = new(_records, new(prior.ShapeLow, prior.ShapeHigh, prior.Shape), handbook, _budget);
        _bestFit = BestFit.Find(_records, prior.Shape, _shapes.Likeliest.Shape, _budget);
    }

    /// <summary>The shape.</summary>
    public CredibleRange Shape() => RangeOf(_shapes.Quantiles(Shares));

    /// <summary>The mean life.</summary>
    public CredibleRange MeanLife()
    {
        // The three searches begin at the same lives, and each tries the ends of its bracket twice.
        var known = new Dictionary<double, double>();
        double ShareBelow(double logMean) =>
            known.TryGetValue(logMean, out var share) ? share : known[logMean] = ShareOfShorterLives(logMean);
        return RangeOf(Array.ConvertAll(Shares, share => MeanLifeWhereZero(logMean => ShareBelow(logMean) - share)));
    }

    /// <summary>
    /// The Weibull of greatest likelihood, with the prior's shape if that is fixed; null if there is none.
    /// </summary>
    public Lifetime? BestFitLife()
    {
        if (_bestFit is not var (shape, logRate))
        {
            return null;
        }

        var logScale = _records.LogUnit - (logRate / shape);
        return Math.Abs(logScale) < 400 ? Lifetime.Weibull(shape, Math.Exp(logScale)) : null;
    }

    /// <summary>A fleet's failures, averaged over every life in proportion to its weight.</summary>
    public PredictiveCount Predict(InstalledFleet fleet) =>
        new(new LifeAverage(_shapes, fleet.Stretches, _records.LogUnit, _budget), _budget);

    /// <summary>
    /// A fleet's failures under the best fit alone; null if there is none, or they cannot be computed.
    /// </summary>
    public BestFitCount? PredictByBestFit(InstalledFleet fleet)
    {
        if (_bestFit is not var (shape, logRate) || !RenewalTable.Covers(shape))
        {
            return null;
        }

        try
        {
            // No mixture hides this life's errors, and a large fleet multiplies them.
            var life = new LifeFamily(RenewalTable.Unshared(shape), logRate, _records.LogUnit, RateSpread: 0);
            var model = new FleetModel(fleet.Stretches, life, fineness: fleet.Components > 1000 ? 3 : 1, new(_budget));
            return new(model.At(logRate), _budget);
        }
        catch (NotComputableException refusal) when (refusal is not TooMuchWorkException)
        {
            return null;
        }
    }

    /// <summary>
    /// Whether most of the fleet is likely to live to one and a half times the oldest age on record within the horizon,
    /// so that the forecast rests on the prior of the shape.
    /// </summary>
    public bool MayHideWearOut(InstalledFleet fleet)
    {
        var (shape, logRate) = (_shapes.Likeliest.Shape, _shapes.Likeliest.Mode);
        var oldest = Math.Exp(_records.LogUnit);
        double HazardAt(double age) => Math.Exp(logRate + (shape * Math.Log(age / oldest)));

        // Units of unknown age are of all ages already, so they bring no surprise.
        var (length, known, _) = fleet.Stretches[0];
        var reaching = known
            .Where(group => group.Age + length > WellPast * oldest)
            .Sum(group => group.Count * Math.Exp(Math.Min(0, HazardAt(group.Age) - HazardAt(WellPast * oldest))));
        var units = known.Concat(fleet.Stretches[0].Unknown).Sum(group => group.Count);
        return _records.HasExposure && reaching > 0.5 * units;
    }

    /// <summary>
    /// Whether there are far more failures than the prior's mean life allows, at a constant rate and at the best fit's
    /// shape. The prior counts as running time without them, so it then holds the forecast down.
    /// </summary>
    public bool ContradictsHandbook()
    {
        if (_prior.MeanLife is not { } handbook || _records.Failures == 0 || !_records.HasExposure)
        {
            return false;
        }

        var logMean = Math.Log(handbook) - _records.LogUnit;
        var expected = new RateLikelihood(_records, shape: 1, _budget).Exposure / Math.Exp(logMean);
        if (_bestFit is var (shape, logRate))
        {
            var handbookLogRate = shape * (new MatureSurvival(shape).LogMean - logMean);
            expected = Math.Max(expected, _records.Failures * Math.Exp(handbookLogRate - logRate));
        }

        // Before the records are seen, their failures are negative binomial.
        var chance = expected / (expected + _prior.Failures);
        return expected < _records.Failures / 2
            && SpecialFunctions.BetaRegularized(_records.Failures, _prior.Failures, chance) < Surprising;
    }

    /// <summary>The hazard of the likeliest life.</summary>
    internal CumulativeHazard LikeliestHazard()
    {
        var (shape, logRate, logUnit) = (_shapes.Likeliest.Shape, _shapes.Likeliest.Mode, _records.LogUnit);
        var mature = new MatureSurvival(shape);
        double LogHazard(double age) => logRate + (shape * (Math.Log(age) - logUnit));
        return (age, ageUnknown) =>
            age <= 0 ? 0
            : ageUnknown ? -mature.Log(LogHazard(age))
            : Math.Exp(LogHazard(age));
    }

    private static CredibleRange RangeOf(double[] points) => new(points[0], points[1], points[2]);

    private double ShareOfShorterLives(double logMean) =>
        _shapes
            .Average((rates, _) => new(rates.Split(rates.LogRateAt(logMean)).Above), Tolerance.OfProbability(Shares[0]))
            .Value;

    /// <summary>The mean life at whose logarithm a rising function passes 0.</summary>
    private double MeanLifeWhereZero(Func<double, double> excess)
    {
        var likeliest = _shapes.Likeliest;
        var (near, step) = (likeliest.LogMeanLifeAt(likeliest.Mode), Math.Min(1, likeliest.Width / likeliest.Shape));
        var precision = 1e-5 * step;
        var direction = excess(near) > 0 ? -1 : 1;
        while (Math.Abs(near) < 1e4 && direction * excess(near + (direction * step)) < 0)
        {
            (near, step) = (near + (direction * step), 2 * step);
        }

        var far = near + (direction * step);
        var isFound = Brent.TryFindRoot(excess, Math.Min(near, far), Math.Max(near, far), precision, 60, out var root);
        var meanLife = Math.Exp((isFound ? root : (near + far) / 2) + _records.LogUnit);
        return double.IsNormal(meanLife) ? meanLife : throw Refusal.OutOfProportion("observations");
    }
}
