using FluentValidation;
using SparesApi.Computing;
using SparesApi.Domain.Renewal;
using SparesApi.Domain.Sizing;
using SparesApi.Hosting;
using SparesApi.Renewal;
using SparesApi.Requests;
using SparesApi.Routing;

namespace SparesApi.Sizing;

/// <summary>New units over a long horizon.</summary>
internal sealed record AsymptoticRequest
{
    /// <summary>The life of one unit.</summary>
    public required LifetimeRequest Lifetime { get; init; }

    /// <summary>The time that the stock must last, in the lifetime's unit; above 0.</summary>
    public required double Horizon { get; init; }

    /// <summary>The installed units; 1 to 1,000,000, default 1.</summary>
    public long? Components { get; init; }

    /// <summary>The wanted probability that the stock suffices; above 0 and at most 1 − 1e-9.</summary>
    public required double Confidence { get; init; }
}

/// <summary>The asymptotic estimate beside the exact figures.</summary>
/// <param name="Estimate">n·M + z·√n·σ, unrounded.</param>
/// <param name="Spares">The estimate, rounded up and at least 0.</param>
/// <param name="AsymptoticExpectedFailures">The fleet's mean by the formula.</param>
/// <param name="AsymptoticStandardDeviation">The fleet's standard deviation by the formula.</param>
/// <param name="RenewalRate">One unit's long-run failures per unit of time: 1 / mean life.</param>
/// <param name="CoefficientOfVariation">The life's standard deviation over its mean.</param>
/// <param name="ExpectedFailures">The fleet's exact mean.</param>
/// <param name="ShortageProbability">The exact probability that `spares` runs out.</param>
/// <param name="ExactSpares">The smallest stock that truly gives the confidence.</param>
/// <param name="ErrorEstimate">`shortageProbability` is off by no more.</param>
/// <param name="Warnings">`shortHorizon` if the formula cannot be trusted, `targetMissed` if its stock is too small.</param>
internal sealed record AsymptoticAnswer(
    double Estimate, long Spares, double AsymptoticExpectedFailures, double AsymptoticStandardDeviation, double RenewalRate, double CoefficientOfVariation,
    double ExpectedFailures, double ShortageProbability, long ExactSpares, double ErrorEstimate, IReadOnlyList<Warning> Warnings) : IStockAnswer
{
    public long PartsNeeded() => Spares;
}

internal sealed class AsymptoticCalculation(Limits limits) : ICalculation<AsymptoticRequest, AsymptoticAnswer>
{
    public RouteText Text { get; } = new(
        "/v1/sizing/asymptotic",
        "sizeAsymptotically",
        SizingRoutes.Tag,
        "The asymptotic estimate",
        "The long-horizon formula of Nițescu, Tomuș and Pulbere, for any law, with the exact stock and the exact risk beside it. The example is the hydraulic engine of their Table 1.",
        """{"lifetime": {"distribution": "weibull", "shape": 2.065, "mean": 2171}, "horizon": 10000, "confidence": 0.95}""");

    public IValidator<AsymptoticRequest> Rules => field ??= new AsymptoticRules(limits);

    public async ValueTask<AsymptoticAnswer> AnswerAsync(AsymptoticRequest request, IComputer computer, CancellationToken cancellation)
    {
        var life = request.Lifetime.ToDomain();
        var demand = Demand.OfOneAge(life, request.Horizon, request.Components ?? 1);
        var failures = await computer.FailuresAsync(demand, cancellation);
        var estimate = new AsymptoticEstimate(life, request.Horizon, request.Components ?? 1, request.Confidence);
        var (spares, exact) = (limits.Allow(estimate.Spares, "confidence"), failures.Quantile(request.Confidence));
        var warnings = DemandRequest.WarningsOf(demand);
        if (!estimate.IsCloseTo(failures))
        {
            warnings.Add(new(WarningCodes.ShortHorizon, $"A horizon of {request.Horizon / life.Mean:G3} mean lives is too short for the formula to be trusted with this life. Use exactSpares."));
        }

        if (spares < exact)
        {
            warnings.Add(SizingAnswer.TargetMissed(spares, failures.Exceeds(spares), exact));
        }

        return new(
            estimate.Stock, spares, estimate.ExpectedFailures, estimate.StandardDeviation, 1 / life.Mean, life.CoefficientOfVariation,
            failures.Mean, failures.Exceeds(spares), exact, failures.ErrorEstimate, warnings);
    }

    private sealed class AsymptoticRules : Rules<AsymptoticRequest>
    {
        public AsymptoticRules(Limits limits)
        {
            RuleFor(request => request.Lifetime).IsLifetime();
            Positive(request => request.Horizon);
            Count(request => request.Components, 1, limits.MaxComponents);
            Confidence(request => request.Confidence);
        }
    }
}
