using SparesApi.Domain.Numerics;

namespace SparesApi.Domain.Replenishment;

/// <summary>The failures that a period would bring after the one that stops the system measure its time down: E[(N − k − 1)⁺] / E[N].</summary>
internal sealed class PeriodicRefill(double load) : ReplenishmentStrategy
{
    private CountDistribution? _failures;

    private protected override double UnavailabilityOf(long spares, WorkBudget budget)
    {
        // Far below the mean the kit is sure to run out, however wide the distribution is.
        if (spares + 1 < load - (15 * Math.Sqrt(load)))
        {
            return 1 - ((spares + 1) / load);
        }

        _failures ??= PanjerCounts.Poisson(load, budget, "period");
        return _failures.ExpectedShortage(spares + 1) / load;
    }
}
