using SparesApi.Domain.Replenishment;
using SparesApi.Routing;

namespace SparesApi.Replenishment;

/// <summary>A kit that is refilled once a period.</summary>
internal sealed record PeriodicRequest : KitRequest
{
    /// <summary>The time between refills; above 0.</summary>
    public required double Period { get; init; }
}

/// <summary>A kit that is refilled once a period, and by an emergency delivery when the system goes down.</summary>
internal sealed record EmergencyRequest : KitRequest
{
    /// <summary>The time between refills; above 0.</summary>
    public required double Period { get; init; }

    /// <summary>The mean of the exponential time that an emergency delivery takes; above 0.</summary>
    public required double EmergencyDeliveryTime { get; init; }
}

/// <summary>A kit for which every failure orders one spare.</summary>
internal sealed record ContinuousRequest : KitRequest
{
    /// <summary>The mean time from order to delivery; above 0.</summary>
    public required double DeliveryTime { get; init; }
}

internal static class ReplenishmentRoutes
{
    public const string Tag = "Replenishment";

    public static void MapReplenishment(this RouteTable routes)
    {
        routes.MapWithBatch(new StrategyCalculation<PeriodicRequest>(
            new("/v1/replenishment/periodic", "replenishPeriodically", Tag, "A kit refilled each period",
                "The kit is refilled once a period; if it runs out, the system is down until then.",
                """{"components": 10, "failureRate": 0.001, "period": 720, "maxUnavailability": 0.01}"""),
            routes.Limits,
            request => ReplenishmentStrategy.Periodic(request.SystemFailureRate(), request.Period),
            request => request.Period));
        routes.MapWithBatch(new StrategyCalculation<EmergencyRequest>(
            new("/v1/replenishment/emergency", "replenishWithEmergencyDeliveries", Tag, "A kit with emergency deliveries",
                "The kit is refilled once a period, and going down calls an emergency delivery that refills it early.",
                """{"components": 10, "failureRate": 0.001, "period": 720, "emergencyDeliveryTime": 24, "maxUnavailability": 0.01}"""),
            routes.Limits,
            request => ReplenishmentStrategy.Emergency(request.SystemFailureRate(), request.Period, request.EmergencyDeliveryTime),
            request => request.Period,
            request => request.EmergencyDeliveryTime));
        routes.MapWithBatch(new StrategyCalculation<ContinuousRequest>(
            new("/v1/replenishment/continuous", "replenishContinuously", Tag, "A kit with one order a failure",
                "Every failure orders one spare. Only the mean of the delivery time matters.",
                """{"components": 10, "failureRate": 0.001, "deliveryTime": 100, "maxUnavailability": 0.01}"""),
            routes.Limits,
            request => ReplenishmentStrategy.Continuous(request.SystemFailureRate(), request.DeliveryTime),
            request => request.DeliveryTime));
        routes.MapWithBatch(new ToLevelCalculation(routes.Limits));
    }
}
