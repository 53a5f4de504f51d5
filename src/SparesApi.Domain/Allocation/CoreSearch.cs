using System.Runtime.InteropServices;

namespace SparesApi.Domain.Allocation;

/// <summary>Dynamic programming over the departures from an efficient allocation that could still beat the best one known.</summary>
/// <remarks>
/// At the exchange rate λ no departure lowers value + λ·weight, and what it adds is its penalty. An allocation's value is at least the
/// Lagrangian bound plus its penalties, so only small penalties matter, and the parts that have one are taken smallest first.
/// </remarks>
internal sealed class CoreSearch
{
    private const int MaxStates = 400_000;
    private const int MaxChoices = 4_000_000;
    private const double MaxWork = 3e9;
    private const double WorkPerState = 15;
    private const string Cure = "Split the catalogue.";

    private readonly Knapsack _problem;
    private readonly int[] _efficient;
    private readonly double _rate;
    private readonly WorkBudget _budget;
    private readonly double _slack;
    private readonly double _value;
    private readonly List<Choice> _choices = [];
    private List<State> _merged = [];
    private List<State> _spare = [];

    // Values and weights from here on are differences from the efficient allocation.
    private double _best;
    private double _work;

    public CoreSearch(Knapsack problem, int[] efficient, double exchangeRate, WorkBudget budget)
    {
        (_problem, _efficient, _rate, _budget) = (problem, efficient, exchangeRate, budget);
        (var weight, _value) = problem.Total(efficient);
        _slack = Math.Max(0, problem.Limit - weight);
    }

    /// <summary>The value that an allocation must reach to count as better.</summary>
    private double Wanted => _best - Math.Max(0.999 * _problem.ValueGrain, 1e-13 * (_value + _best));

    /// <summary>The most that a better allocation's penalties can add up to.</summary>
    private double Gap => Wanted + (_rate * _slack);

    public (int[] Rungs, bool IsOptimal, double Bound) Improve(int[] known)
    {
        _best = _problem.Total(known).Value - _value;
        var parts = Candidates();
        List<State> states = [new(0, 0, -1, -1)];
        int? bestChoice = null;
        for (var i = 0; i < parts.Length && states.Count > 0 && parts[i].Penalty <= Gap; i++)
        {
            if (Extend(states, parts[i]) is not { } extended)
            {
                return (bestChoice is { } found ? Rungs(found) : known, false, Math.Max(0, _value - (_rate * _slack)));
            }

            states = extended;
            if (states.FindLastIndex(state => state.Weight <= _slack) is var fitting and >= 0 && states[fitting].Value <= Wanted)
            {
                (_best, bestChoice) = (states[fitting].Value, Commit(states[fitting], parts[i].Part).Choice);
            }

            var allowed = Gap - (i + 1 < parts.Length ? parts[i + 1].Penalty : 0);
            states.RemoveAll(state => state.Value + (_rate * state.Weight) > allowed);
            foreach (ref var state in CollectionsMarshal.AsSpan(states))
            {
                state = Commit(state, parts[i].Part);
            }
        }

        return (bestChoice is { } choice ? Rungs(choice) : known, true, _value + _best);
    }

    private IEnumerable<(int Rung, double Weight, double Value)> Departures(int part)
    {
        for (var rung = 0; rung < _problem.Ladders[part].Losses.Length; rung++)
        {
            var (weight, value) = _problem.Change(part, _efficient[part], rung);
            if (rung != _efficient[part] && value + (_rate * weight) <= Gap)
            {
                yield return (rung, weight, value);
            }
        }
    }

    /// <summary>The parts worth changing, each with the best rates at which the parts after it trade weight for value.</summary>
    private Candidate[] Candidates()
    {
        var parts = Enumerable.Range(0, _efficient.Length)
            .Select(part => new Candidate(part, Departures(part).Select(move => move.Value + (_rate * move.Weight)).DefaultIfEmpty(double.PositiveInfinity).Min(), 0, 0))
            .Where(candidate => double.IsFinite(candidate.Penalty))
            .OrderBy(candidate => candidate.Penalty)
            .ToArray();
        var (gain, price) = (0.0, double.PositiveInfinity);
        for (var i = parts.Length - 1; i >= 0; i--)
        {
            parts[i] = parts[i] with { LaterGain = gain, LaterPrice = price };
            foreach (var (_, weight, value) in Departures(parts[i].Part))
            {
                gain = weight > 0 ? Math.Max(gain, -value / weight) : weight == 0 && value < 0 ? _rate : gain;
                price = weight < 0 ? Math.Min(price, -value / weight) : price;
            }
        }

        return parts;
    }

    /// <summary>The undominated states once this part may change too, by rising weight; null if the search has outgrown its allowance.</summary>
    private List<State>? Extend(List<State> states, Candidate part)
    {
        var (merged, spare) = (_merged, _spare);
        merged.Clear();
        merged.AddRange(states);
        foreach (var (rung, weight, value) in Departures(part.Part))
        {
            var work = 50 + (WorkPerState * (states.Count + merged.Count));
            if ((_work += work) > MaxWork || merged.Count > MaxStates || _choices.Count > MaxChoices)
            {
                return null;
            }

            _budget.Spend(work, "parts", Cure);
            Merge(CollectionsMarshal.AsSpan(merged), CollectionsMarshal.AsSpan(states), new State(weight, value, 0, rung), part, spare);
            (merged, spare) = (spare, merged);
        }

        (_merged, _spare) = (states, spare);
        return merged;
    }

    private void Merge(ReadOnlySpan<State> kept, ReadOnlySpan<State> moved, State move, Candidate part, List<State> result)
    {
        result.Clear();
        var (lowest, wanted) = (double.PositiveInfinity, Wanted);
        for (int i = 0, j = 0; i < kept.Length || j < moved.Length;)
        {
            var state = j == moved.Length || (i < kept.Length && kept[i].Weight <= moved[j].Weight + move.Weight)
                ? kept[i++]
                : new State(moved[j].Weight + move.Weight, moved[j].Value + move.Value, moved[j++].Choice, move.Rung);
            var excess = state.Weight - _slack;
            if (state.Value < lowest && state.Value + (excess * (excess > 0 ? part.LaterPrice : part.LaterGain)) <= wanted)
            {
                if (result.Count > 0 && result[^1].Weight == state.Weight)
                {
                    result.RemoveAt(result.Count - 1);
                }

                result.Add(state);
            }

            lowest = Math.Min(lowest, state.Value);
        }
    }

    private State Commit(State state, int part)
    {
        if (state.Rung < 0)
        {
            return state;
        }

        _choices.Add(new(state.Choice, part, state.Rung));
        return state with { Choice = _choices.Count - 1, Rung = -1 };
    }

    private int[] Rungs(int choice)
    {
        var rungs = (int[])_efficient.Clone();
        for (; choice >= 0; choice = _choices[choice].Previous)
        {
            rungs[_choices[choice].Part] = _choices[choice].Rung;
        }

        return rungs;
    }

    /// <summary>An allocation: its last recorded choice, and the current part's rung if that has changed.</summary>
    private readonly record struct State(double Weight, double Value, int Choice, int Rung);

    private readonly record struct Choice(int Previous, int Part, int Rung);

    private readonly record struct Candidate(int Part, double Penalty, double LaterGain, double LaterPrice);
}
