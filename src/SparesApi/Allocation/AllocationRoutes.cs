using SparesApi.Routing;

namespace SparesApi.Allocation;

internal static class AllocationRoutes
{
    public const string Tag = "Budgets";

    public const string Files = "One bad part refuses the whole request. To upload a CSV or xlsx file of parts, choose `multipart/form-data` below and give the goal in the query; "
        + "`?format=csv` or `xlsx` returns your table as a purchase list.";

    public static void MapAllocation(this RouteTable routes)
    {
        routes.Map(new KitOptimization(routes.Limits, routes.Lanes));
        routes.Map(new PoolOptimization(routes.Limits, routes.Lanes));
    }
}
