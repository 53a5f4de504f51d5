using SparesApi.Domain.Records.Counts;
using SparesApi.Domain.Records.Prediction;
using SparesApi.Domain.Records.Quadrature;

namespace SparesApi.Domain.Records;

/// <summary>A fleet's failures N when its life is uncertain. Risks from 1e-4 up, and means, are within 1 %.</summary>
/// <remarks>
/// With few records the tail reaches over millions of counts, of which an answer needs a handful. So unlike a
/// <see cref="CountDistribution"/> this holds no table: each figure is a quadrature of its own over shared nodes. It
/// serves one thread, and every method can throw <see cref="NotComputableException"/>.
/// </remarks>
public sealed class PredictiveCount
{
    /// <summary>Smaller risks are computed to the absolute error of this one.</summary>
    public const double SmallestRisk = Tolerance.SmallestRisk;

    private const double PromisedError = 0.01;

    /// <summary>A risk that comes out below this share of the one that set its tolerance is computed again.</summary>
    private const double NearScale = 0.7;

    /// <summary>The change that is left to a rule when its usual one has used up half the promised error.</summary>
    private const double StrictChange = 3e-4;

    /// <summary>Lives less likely than this are left out of a mean, unless their counts are seen to be large.</summary>
    private const double RarestForMeans = 1e-4;

    /// <summary>The same for the units missing, as a share of the risk that any are.</summary>
    private const double RarestForShortage = 5e-4;

    /// <summary>
    /// A variance below this share of the mean is mostly the model's noise, on which no rule would settle.
    /// </summary>
    private const double LeastDispersion = 1e-6;

    /// <summary>The units that a shortage is taken to lack, so that a smaller one needs no more work.</summary>
    private const double UsualShortfall = 3;

    /// <summary>
    /// The likeliest life may pass the limit on failures by this factor before the mean is not tried.
    /// </summary>
    private const double HopelessExcess = 1000;

    private readonly LifeAverage _lives;
    private readonly Allowance _budget;
    private readonly (PredictiveCount Steady, RateDrift Drift)? _drifting;
    private readonly Dictionary<long, Approximation> _risks = [];

    internal PredictiveCount(LifeAverage lives, Allowance budget)
    {
        (_lives, _budget) = (lives, budget);

        // Moments about a central count do not cancel, however narrow the mixture is.
        var (pivot, ownVariance, _, _, _) = lives.Central;
        budget.CheckCount(pivot / HopelessExcess, "expected failures", "horizon", Refusal.SmallerFleet);
        var square = MeanOf(new CountFigure.Square(pivot), Math.Max(ownVariance, LeastDispersion * pivot));
        var spread = Math.Sqrt(Math.Max(square, LeastDispersion * pivot));
        var offset = MeanOf(new CountFigure.Offset(pivot), Math.Min(spread, pivot));
        Mean = Math.Max(0, pivot + offset);
        StandardDeviation = Math.Sqrt(Math.Max(0, square - (offset * offset)));
        budget.CheckCount(Mean, "expected failures", "horizon", Refusal.SmallerFleet);
    }

    private PredictiveCount(PredictiveCount steady, RateDrift drift)
    {
        (_lives, _budget, _drifting) = (steady._lives, steady._budget, (steady, drift));
        var (factor, spread) = drift;
        Mean = factor * steady.Mean;
        _budget.CheckCount(Mean, "expected failures", "horizon", Refusal.SmallerFleet);

        // The steady variance is the lives' own, which grows with the factor, and that between their means.
        var variance = steady.StandardDeviation * steady.StandardDeviation;
        var own = Math.Min(variance, MeanOf(new CountFigure.OwnVariance(), variance));
        var between = (factor * factor * (1 + spread) * (variance - own)) + (spread * Mean * Mean);
        StandardDeviation = Math.Sqrt((factor * own) + between);
    }

    /// <summary>E[N].</summary>
    public double Mean { get; }

    /// <summary>The standard deviation of N, the life's uncertainty included.</summary>
    public double StandardDeviation { get; }

    /// <summary>P(N &gt; stock): the risk that it runs out.</summary>
    public double Exceeds(long stock)
    {
        var (risk, error) = RiskOf(stock);
        return error <= PromisedError * Math.Max(risk, SmallestRisk) ? risk : throw Refusal.OutOfReach();
    }

    /// <summary>An upper estimate of the absolute error of <see cref="Exceeds"/>.</summary>
    public double ErrorOf(long stock) => RiskOf(stock).Error;

    /// <summary>E[(N − stock)⁺]: the units missing.</summary>
    public double ExpectedShortage(long stock)
    {
        // Whenever the stock runs out at least one unit is missing.
        var risk = Exceeds(stock);
        var scale = Math.Max(risk, SmallestRisk);
        var measure = new CountFigure.Shortage(stock, _drifting?.Drift);
        return Math.Max(risk, _lives.Of(measure, new(UsualShortfall * scale, RarestForShortage * scale)).Value);
    }

    /// <summary>The smallest stock whose risk meets a target of at least <see cref="SmallestRisk"/>.</summary>
    public long SmallestStock(double maxShortageProbability)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(Guard.Probability(maxShortageProbability), SmallestRisk);
        var variance = StandardDeviation * StandardDeviation;
        return StockSearch.Smallest(stock => RiskOf(stock).Value, Mean, variance, maxShortageProbability, _budget);
    }

    /// <summary>These failures at a rate that drifts. The two forecasts share their nodes.</summary>
    internal PredictiveCount With(RateDrift drift) => new(this, drift);

    private double MeanOf(CountFigure measure, double scale) => _lives.Of(measure, new(scale, RarestForMeans)).Value;

    private Approximation RiskOf(long stock)
    {
        if (!_risks.TryGetValue(Guard.AtLeast(stock, 0), out var risk))
        {
            _risks[stock] = risk = AtLeastSteady(stock, Integrate(new(stock, _drifting?.Drift)));
        }

        return risk;
    }

    private Approximation Integrate(CountFigure.Exceeding measure)
    {
        // The tolerance follows the risk, which a first, looser pass finds.
        var scale = Tolerance.UsualRisk;
        var risk = _lives.Of(measure, Tolerance.OfProbability(scale));
        while (risk.Value < NearScale * scale && scale > SmallestRisk)
        {
            scale = Math.Max(risk.Value, SmallestRisk);
            risk = _lives.Of(measure, Tolerance.OfProbability(scale));
        }

        if (risk.Error > PromisedError / 2 * Math.Max(risk.Value, SmallestRisk))
        {
            risk = _lives.Of(measure, Tolerance.OfProbability(scale) with { Change = StrictChange });
        }

        var value = Math.Clamp(risk.Value, 0, 1);
        return new(value, risk.Error + (_lives.ModelError * Math.Max(value, SmallestRisk)));
    }

    /// <summary>
    /// Two moments can miss a tail that the exact count has, so a drifting rate makes a stock no safer than a fall in
    /// the rate explains.
    /// </summary>
    private Approximation AtLeastSteady(long stock, Approximation risk)
    {
        if (_drifting is not var (steady, drift))
        {
            return risk;
        }

        var share = drift.LeastShareOfRisk(stock);
        var ceiling = steady._risks.Where(known => known.Key <= stock).Min(known => (double?)known.Value.Value) ?? 1;
        return share * ceiling > risk.Value && share * steady.RiskOf(stock) is var least && least.Value > risk.Value
            ? least
            : risk;
    }
}
