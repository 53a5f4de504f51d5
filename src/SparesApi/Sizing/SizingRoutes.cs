using SparesApi.Routing;

namespace SparesApi.Sizing;

internal static class SizingRoutes
{
    public const string Tag = "Sizing";

    public static void MapSizing(this RouteTable routes)
    {
        routes.MapWithBatch(new ShortageCalculation(routes.Limits));
        routes.MapWithBatch(new ExpectedFailuresCalculation(routes.Limits));
        routes.MapWithBatch(new AsymptoticCalculation(routes.Limits));
        routes.Map(new NomogramCalculation(routes.Limits));
    }
}
