using SparesApi.Computing;
using SparesApi.Domain;
using SparesApi.Domain.Allocation;
using SparesApi.Hosting;
using SparesApi.Renewal;
using SparesApi.Requests;
using SparesApi.Routing;

namespace SparesApi.Allocation;

/// <summary>The parts of a kit, with exactly one of `budget` and `maxShortageProbability`.</summary>
internal sealed record KitGoal : Goal
{
    /// <summary>The accepted probability that any part runs out; from 1e-9 to below 1.</summary>
    [Alternative(AlternativeAttribute.Goal)]
    public double? MaxShortageProbability { get; init; }

    /// <summary>The horizon of every part that has none of its own; above 0.</summary>
    public double? Horizon { get; init; }

    public override double? Target() => MaxShortageProbability;
}

/// <summary>One line of the purchase list.</summary>
/// <param name="PartNumber">As it was sent.</param>
/// <param name="Spares">The stock for failures, on hand or bought.</param>
/// <param name="ToOrder">The parts to buy, preventive ones included.</param>
/// <param name="OrderCost">Their price.</param>
/// <param name="ShortageProbability">The probability that this part runs out.</param>
/// <param name="PreventiveSpares">The parts for block replacement.</param>
internal sealed record KitLine(string PartNumber, long Spares, long ToOrder, double OrderCost, double ShortageProbability, long PreventiveSpares);

/// <summary>An allocation that no cheaper one matches.</summary>
/// <param name="Cost">The cost of its purchases.</param>
/// <param name="ShortageProbability">The probability that any part runs out.</param>
internal sealed record KitFrontierRow(double Cost, double ShortageProbability);

/// <summary>The best kit.</summary>
/// <param name="Cost">The cost of the purchases; stock on hand is free.</param>
/// <param name="ShortageProbability">The probability that any part runs out.</param>
/// <param name="Optimal">Whether it is proved that no kit does better.</param>
/// <param name="RiskBound">Under a budget: no kit has a lower risk. Otherwise null.</param>
/// <param name="CostBound">For a target: no kit costs less. Otherwise null.</param>
/// <param name="Parts">In the order sent.</param>
/// <param name="Frontier">At most 500 efficient kits by rising cost.</param>
/// <param name="IgnoredColumns">The headers of a file's columns that were not read.</param>
/// <param name="Warnings">Usually empty.</param>
internal sealed record KitPlan(
    double Cost, double ShortageProbability, bool Optimal, double? RiskBound, double? CostBound, IEnumerable<KitLine> Parts, IEnumerable<KitFrontierRow> Frontier,
    IReadOnlyList<string> IgnoredColumns, IReadOnlyList<Warning> Warnings);

internal sealed class KitOptimization(Limits limits, Lanes lanes) : OptimizationRoute<KitGoal, DemandRequest, KitLine>(limits, lanes, RiskMeasure.ShortageProbability)
{
    public override RouteText Text { get; } = new(
        "/v1/kits/optimize",
        "optimizeKit",
        AllocationRoutes.Tag,
        "The best kit for a budget or a risk",
        $"The stock of each part that makes it least likely that any part runs out within a budget, or that meets a target most cheaply. {AllocationRoutes.Files}",
        """
        {"horizon": 10000, "budget": 150000, "parts": [
          {"partNumber": "HE-2171", "unitCost": 4100, "onHand": 10, "components": 6, "lifetime": {"distribution": "weibull", "shape": 2.065, "mean": 2171}},
          {"partNumber": "HP-6834", "unitCost": 5200, "components": 6, "lifetime": {"distribution": "weibull", "shape": 5.005, "mean": 6834}},
          {"partNumber": "BP-1512", "unitCost": 75.25, "components": 24, "lifetime": {"distribution": "weibull", "shape": 6.543, "mean": 1512}}]}
        """);

    public override Type Answer => typeof(KitPlan);

    protected override Rules<KitGoal> GoalRules => field ??= new KitGoalRules();

    protected override Rules<DemandRequest> DemandRules => field ??= new DemandRules<DemandRequest>(Limits);

    protected override PartDemand Evaluate(DemandRequest part, WorkBudget budget)
    {
        var demand = part.ToDomain();
        return new(demand.Failures(budget), demand.PreventiveSpares, DemandRequest.WarningsOf(demand));
    }

    protected override string FieldFor(string input, DemandRequest part) => part.FieldFor(input);

    protected override KitLine Line(string partNumber, StockedPart part, PartStock stock) =>
        new(partNumber, stock.Spares, stock.ToOrder, stock.OrderCost, stock.Risk, part.PreventiveSpares);

    protected override object Plan(StockPlan plan, Outcome<KitLine> outcome) => new KitPlan(
        plan.Cost, plan.Risk, plan.IsOptimal, outcome.RiskBound, outcome.CostBound, outcome.Lines,
        plan.Frontier.Select(point => new KitFrontierRow(point.Cost, point.Risk)), outcome.IgnoredColumns, outcome.Warnings);

    private sealed class KitGoalRules : GoalRules<KitGoal>
    {
        public KitGoalRules()
            : base(nameof(KitGoal.MaxShortageProbability))
        {
            RiskTarget(goal => goal.MaxShortageProbability);
            Positive(goal => goal.Horizon);
        }
    }
}
