using FluentValidation;
using SparesApi.Charts;
using SparesApi.Computing;
using SparesApi.Domain;
using SparesApi.Domain.Sizing;
using SparesApi.Hosting;
using SparesApi.Renewal;
using SparesApi.Requests;
using SparesApi.Routing;

namespace SparesApi.Sizing;

/// <summary>How the stock is chosen: from the exact distribution, or as mean + z × deviation, rounded up.</summary>
internal enum SizingMethod
{
    Exact,
    NormalApproximation,
}

/// <summary>A fleet, with a target or with a stock whose risk is wanted.</summary>
internal sealed record ShortageRequest : DemandRequest, IHasConditionalFields
{
    /// <summary>The accepted probability of running out within the horizon; from 1e-9 to below 1. Send this or `spares`.</summary>
    [Alternative(AlternativeAttribute.Goal)]
    public double? MaxShortageProbability { get; init; }

    /// <summary>A stock whose risk is wanted; 0 to 10,000,000.</summary>
    [Alternative(AlternativeAttribute.Goal)]
    public long? Spares { get; init; }

    /// <summary>Default `exact`.</summary>
    [Conditional]
    public SizingMethod? Method { get; init; }

    public bool Applies(string property, Func<string, bool> isOwn) => Spares is null;
}

internal sealed class ShortageCalculation(Limits limits) : ICalculation<ShortageRequest, SizingAnswer>, ICharted<ShortageRequest, SizingAnswer>
{
    public RouteText Text { get; } = new(
        "/v1/sizing/shortage-probability",
        "sizeByShortageProbability",
        SizingRoutes.Tag,
        "The smallest stock for a risk",
        "The smallest stock that runs out within the horizon with at most the target probability, or the risk of a given stock. Start here. "
            + "The example is Brezavšček's 120 arcing chambers, which need 9 spares for a risk of 2.32 %.",
        """{"lifetime": {"distribution": "normal", "mean": 44, "standardDeviation": 12}, "horizon": 23, "components": 120, "maxShortageProbability": 0.03}""");

    public IValidator<ShortageRequest> Rules => field ??= new ShortageRules(limits);

    public string FieldFor(string input, ShortageRequest request) => request.FieldFor(input);

    public async ValueTask<SizingAnswer> AnswerAsync(ShortageRequest request, IComputer computer, CancellationToken cancellation)
    {
        var demand = request.ToDomain();
        var failures = await computer.FailuresAsync(demand, cancellation);
        var warnings = DemandRequest.WarningsOf(demand);
        if (request.MaxShortageProbability is not { } target)
        {
            return SizingAnswer.Of(demand, failures, request.Spares.GetValueOrDefault(), null, warnings);
        }

        var exact = failures.SmallestStock(target);
        var spares = limits.Allow(request.Method == SizingMethod.NormalApproximation ? ApproximateStock.ByNormalApproximation(failures, target) : exact, "maxShortageProbability");
        if (!Risk.Meets(failures.Exceeds(spares), target))
        {
            warnings.Add(SizingAnswer.TargetMissed(spares, failures.Exceeds(spares), exact));
        }

        return SizingAnswer.Of(demand, failures, spares, exact, warnings);
    }

    public async ValueTask<Chart> DrawAsync(ShortageRequest request, SizingAnswer answer, IComputer computer, CancellationToken cancellation) =>
        answer.Draw(await computer.FailuresAsync(request.ToDomain(), cancellation), request.MaxShortageProbability);

    private sealed class ShortageRules : DemandRules<ShortageRequest>
    {
        public ShortageRules(Limits limits)
            : base(limits)
        {
            RiskTarget(request => request.MaxShortageProbability);
            Count(request => request.Spares, 0, limits.MaxSpares);
            ExactlyOne((nameof(ShortageRequest.MaxShortageProbability), request => request.MaxShortageProbability is not null), (nameof(ShortageRequest.Spares), request => request.Spares is not null));
            Check(
                request => request.Method,
                request => request.Method != SizingMethod.NormalApproximation || request.Spares is null,
                "The risk of a given stock is always exact. Remove method, or send a target instead of spares.");
        }
    }
}
