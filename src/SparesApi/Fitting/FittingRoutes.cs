using SparesApi.Routing;

namespace SparesApi.Fitting;

internal static class FittingRoutes
{
    public const string Tag = "Fitting";

    public static void MapFitting(this RouteTable routes) => routes.Map(new FitRoute(routes.Limits, routes.Lanes));
}
