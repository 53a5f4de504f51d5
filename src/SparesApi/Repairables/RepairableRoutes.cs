using SparesApi.Routing;

namespace SparesApi.Repairables;

internal static class RepairableRoutes
{
    public const string Tag = "Repairables";

    public static void MapRepairables(this RouteTable routes) => routes.MapWithBatch(new PipelineCalculation(routes.Limits));
}
