using System.Linq.Expressions;
using FluentValidation;
using SparesApi.Charts;
using SparesApi.Computing;
using SparesApi.Domain.Replenishment;
using SparesApi.Hosting;
using SparesApi.Routing;

namespace SparesApi.Replenishment;

/// <summary>A kit and its risk.</summary>
/// <param name="Spares">The full kit.</param>
/// <param name="Unavailability">The long-run share of time that the system is down for want of a spare.</param>
/// <param name="Warnings">Usually empty.</param>
internal sealed record KitAnswer(long Spares, double Unavailability, IReadOnlyList<Warning> Warnings) : IStockAnswer
{
    public long PartsNeeded() => Spares;
}

/// <summary>A strategy that needs nothing but its times: periodic, emergency or continuous.</summary>
internal sealed class StrategyCalculation<TRequest>(RouteText text, Limits limits, Func<TRequest, ReplenishmentStrategy> strategyOf, params Expression<Func<TRequest, double?>>[] times)
    : ICalculation<TRequest, KitAnswer>, ICharted<TRequest, KitAnswer>
    where TRequest : KitRequest
{
    public RouteText Text => text;

    public IValidator<TRequest> Rules => field ??= new KitRules<TRequest>(limits, times);

    public ValueTask<KitAnswer> AnswerAsync(TRequest request, IComputer computer, CancellationToken cancellation) => computer.RunAsync(
        budget =>
        {
            var strategy = strategyOf(request);
            var spares = request.MaxUnavailability is { } target ? limits.Allow(strategy.SmallestStock(target, budget), "maxUnavailability") : request.Spares.GetValueOrDefault();
            return new KitAnswer(spares, strategy.Unavailability(spares, budget), []);
        },
        cancellation);

    public ValueTask<Chart> DrawAsync(TRequest request, KitAnswer answer, IComputer computer, CancellationToken cancellation) => computer.RunAsync(
        budget =>
        {
            var curve = KitRequest.Curve("Unavailability", strategyOf(request), answer.Spares, answer.Spares + 3 + (long)Math.Sqrt(answer.Spares), budget);
            return Chart.OfRisk(text.Summary, "Unavailability", [curve], answer.Spares, answer.Unavailability, request.MaxUnavailability);
        },
        cancellation);
}
