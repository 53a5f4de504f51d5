using SparesApi.Computing;
using SparesApi.Domain;
using SparesApi.Domain.Allocation;
using SparesApi.Hosting;
using SparesApi.Repairables;
using SparesApi.Requests;
using SparesApi.Routing;

namespace SparesApi.Allocation;

/// <summary>A pool of repairable parts, with exactly one of `budget` and `maxExpectedBackorders`.</summary>
internal sealed record PoolGoal : Goal
{
    /// <summary>The most demands waiting on average, over all parts; at least 1e-9.</summary>
    [Alternative(AlternativeAttribute.Goal)]
    public double? MaxExpectedBackorders { get; init; }

    public override double? Target() => MaxExpectedBackorders;
}

/// <summary>One line of the purchase list.</summary>
/// <param name="PartNumber">As it was sent.</param>
/// <param name="Spares">The stock, on hand or bought.</param>
/// <param name="ToOrder">The parts to buy.</param>
/// <param name="OrderCost">Their price.</param>
/// <param name="ExpectedBackorders">The mean number of demands waiting for this part.</param>
internal sealed record PoolLine(string PartNumber, long Spares, long ToOrder, double OrderCost, double ExpectedBackorders);

/// <summary>An allocation that no cheaper one matches.</summary>
/// <param name="Cost">The cost of its purchases.</param>
/// <param name="ExpectedBackorders">Its expected backorders, summed.</param>
internal sealed record PoolFrontierRow(double Cost, double ExpectedBackorders);

/// <summary>The best pool.</summary>
/// <param name="Cost">The cost of the purchases; stock on hand is free.</param>
/// <param name="ExpectedBackorders">The expected backorders, summed.</param>
/// <param name="Optimal">Whether it is proved that no pool does better.</param>
/// <param name="RiskBound">Under a budget: no pool has fewer backorders. Otherwise null.</param>
/// <param name="CostBound">For a target: no pool costs less. Otherwise null.</param>
/// <param name="Parts">In the order sent.</param>
/// <param name="Frontier">At most 500 efficient pools by rising cost.</param>
/// <param name="IgnoredColumns">The headers of a file's columns that were not read.</param>
/// <param name="Warnings">Usually empty.</param>
internal sealed record PoolPlan(
    double Cost, double ExpectedBackorders, bool Optimal, double? RiskBound, double? CostBound, IEnumerable<PoolLine> Parts, IEnumerable<PoolFrontierRow> Frontier,
    IReadOnlyList<string> IgnoredColumns, IReadOnlyList<Warning> Warnings);

internal sealed class PoolOptimization(Limits limits, Lanes lanes) : OptimizationRoute<PoolGoal, RepairLoop, PoolLine>(limits, lanes, RiskMeasure.ExpectedBackorders)
{
    public override RouteText Text { get; } = new(
        "/v1/repairables/optimize",
        "optimizeRepairables",
        AllocationRoutes.Tag,
        "The best repairable pool for a budget or a target",
        $"The stock of each repairable part that gives the fewest expected backorders within a budget, or that meets a target most cheaply. {AllocationRoutes.Files}",
        """
        {"budget": 12000, "parts": [
          {"partNumber": "Alternator", "unitCost": 900, "demandRate": 9.6, "turnaroundTime": 0.25},
          {"partNumber": "Governor", "unitCost": 350, "demandRate": 24, "turnaroundTime": 0.1, "varianceToMean": 1.8},
          {"partNumber": "Turbocharger", "unitCost": 2600, "onHand": 1, "demandRate": 4, "turnaroundTime": 0.3}]}
        """);

    public override Type Answer => typeof(PoolPlan);

    protected override Rules<PoolGoal> GoalRules => field ??= new PoolGoalRules();

    protected override Rules<RepairLoop> DemandRules => field ??= new RepairLoopRules<RepairLoop>();

    protected override PartDemand Evaluate(RepairLoop part, WorkBudget budget) => new(part.ToDomain(budget).InRepair, 0, []);

    protected override PoolLine Line(string partNumber, StockedPart part, PartStock stock) => new(partNumber, stock.Spares, stock.ToOrder, stock.OrderCost, stock.Risk);

    protected override object Plan(StockPlan plan, Outcome<PoolLine> outcome) => new PoolPlan(
        plan.Cost, plan.Risk, plan.IsOptimal, outcome.RiskBound, outcome.CostBound, outcome.Lines,
        plan.Frontier.Select(point => new PoolFrontierRow(point.Cost, point.Risk)), outcome.IgnoredColumns, outcome.Warnings);

    private sealed class PoolGoalRules : GoalRules<PoolGoal>
    {
        public PoolGoalRules()
            : base(nameof(PoolGoal.MaxExpectedBackorders)) => BackorderTarget(goal => goal.MaxExpectedBackorders);
    }
}
