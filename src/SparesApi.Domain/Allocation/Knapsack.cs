namespace SparesApi.Domain.Allocation;

/// <summary>Either goal as one problem: pick a rung of each ladder for the least value, with the weight within a limit.</summary>
/// <param name="Ladders">The choices.</param>
/// <param name="LimitsCost">Weight is cost and value is loss; otherwise the other way round.</param>
/// <param name="Limit">The most weight allowed.</param>
/// <param name="ValueGrain">The least by which two values can differ, or 0.</param>
internal sealed record Knapsack(Ladder[] Ladders, bool LimitsCost, double Limit, double ValueGrain)
{
    public (double Weight, double Value) Of(int part, int rung)
    {
        var (cost, loss) = (Ladders[part].Price * rung, Ladders[part].Losses[rung]);
        return LimitsCost ? (cost, loss) : (loss, cost);
    }

    public (double Weight, double Value) Change(int part, int from, int to)
    {
        var (before, after) = (Of(part, from), Of(part, to));
        return (after.Weight - before.Weight, after.Value - before.Value);
    }

    public (double Weight, double Value) Total(int[] rungs) =>
        (rungs.Select((rung, part) => Of(part, rung).Weight).Sum(), rungs.Select((rung, part) => Of(part, rung).Value).Sum());

    /// <summary>Marginal analysis up to the first step that does not fit, then an exact search around it.</summary>
    public (int[] Rungs, bool IsOptimal, double Bound) Solve(MarginalAnalysis analysis, WorkBudget budget)
    {
        // Weight grows along the steps when it is cost, and against them when it is loss.
        (int Part, int From, int To) Move(int i) => analysis[LimitsCost ? i : analysis.Count - 1 - i] is var step && LimitsCost
            ? (step.Part, step.From, step.To)
            : (step.Part, step.To, step.From);

        var rungs = analysis.RungsAfter(LimitsCost ? 0 : analysis.Count);
        var slack = Limit - Total(rungs).Weight;
        int[]? efficient = null;
        var exchangeRate = 0.0;
        for (var i = 0; i < analysis.Count; i++)
        {
            var (part, from, to) = Move(i);
            var (weight, value) = Change(part, from, to);
            if (weight <= slack && rungs[part] == from)
            {
                (rungs[part], slack) = (to, slack - weight);
            }
            else if (efficient is null)
            {
                (efficient, exchangeRate) = ((int[])rungs.Clone(), -value / weight);
            }
        }

        return efficient is null ? (rungs, true, Total(rungs).Value) : new CoreSearch(this, efficient, exchangeRate, budget).Improve(rungs);
    }
}
