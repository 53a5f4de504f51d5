using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SparesApi.Domain.Numerics;
using SparesApi.Domain.Records.Counts;
using SparesApi.Domain.Records.Quadrature;

namespace SparesApi.Domain.Records.Prediction;

/// <summary>The failures of units that run for one length of time, at one shape and any rate.</summary>
/// <remarks>
/// A worn unit's count is 0, or 1 plus a new unit's count over the time that its first failure leaves. All cohorts
/// share the nodes of that integral, and so the look-ups in the table. A shift is a log rate less the central one.
/// </remarks>
internal sealed class StretchModel
{
    /// <summary>The most by which the logarithm of a hazard differs among merged units, at the coarsest.</summary>
    private const double CohortWidth = 0.5;

    /// <summary>An age of more horizons than this would overflow its powers.</summary>
    private const double OldestAge = 1e100;

    /// <summary>A horizon of more scales than this overflows. It is refused, so its worn units need no rule.</summary>
    private const double LongestLogHorizon = 700;

    private static readonly double[] WholeHorizon = new double[Vector256<double>.Count];

    private readonly PaidRows _rows;
    private readonly Workspace _workspace;
    private readonly double _shape;
    private readonly double _centralLogHazard;
    private readonly int _points;
    private readonly long _newUnits;
    private readonly AgeCohort[] _worn;
    private readonly FirstFailures? _firstFailures;

    public StretchModel(FleetStretch stretch, LifeFamily life, int fineness, Workspace workspace)
    {
        var budget = workspace.Budget;
        budget.Spend(1000 + (6.0 * (stretch.Known.Length + stretch.Unknown.Length)), "ages", Refusal.SmallerFleet);
        (_rows, _workspace, _shape, _points) = (
            workspace.RowsOf(life.Table),
            workspace,
            life.Table.Shape,
            6 + (2 * fineness)
        );
        _centralLogHazard = life.CentralLogRate + (_shape * (Math.Log(stretch.Length) - life.LogUnit));
        var reach = stretch.Length * Math.Exp(Math.Min(0, -_centralLogHazard / _shape));
        var cohorts = workspace.Cohorts;
        cohorts.Clear();
        Cohorts.Merge(stretch.Known, _shape, reach, CohortWidth / (1 << fineness), cohorts);
        Cohorts.Merge(stretch.Unknown, _shape, reach, CohortWidth / (1 << fineness), cohorts);
        foreach (var cohort in cohorts)
        {
            (Units, _newUnits) = (Units + cohort.Count, _newUnits + (IsNew(cohort) ? cohort.Count : 0));
        }

        cohorts.RemoveAll(IsNew);
        _worn = [.. cohorts];
        foreach (ref var cohort in _worn.AsSpan())
        {
            var age = cohort.Age / stretch.Length;
            cohort = age < OldestAge ? cohort with { Age = age } : throw Refusal.OutOfProportion("horizon");
        }

        budget.Keep(life.Table.IndexBytes + (32.0 * _worn.Length));
        _firstFailures = _worn.Length > 0 ? new(_worn, life.Table, _centralLogHazard, fineness, budget) : null;

        static bool IsNew(AgeCohort cohort) => cohort is { Age: 0, AgeUnknown: false };
    }

    public long Units { get; }

    public bool HasProbabilities(double shift) => _rows.Table.HasProbabilities(LogHorizon(shift));

    [MethodImpl(Kernel.Optimised)]
    public Cumulants CumulantsAt(double shift)
    {
        var ((nodes, longNodes), reader, chances) = (Prepare(shift), _workspace.Reader, _workspace.Chances);
        var fresh = reader.CumulantsAt(nodes);
        var sum = default(Cumulants).Plus(_newUnits, fresh);
        if (nodes == 0)
        {
            return sum with { Mean = Units * fresh.Mean };
        }

        _workspace.Budget.Spend(nodes * (60.0 + (6 * _worn.Length)), "ages", Refusal.SmallerFleet);

        // Moments of 1 + N about a pivot are those of N about one less.
        var pivot = fresh.Mean < 1 ? 0 : fresh.Mean;
        var outcomes = longNodes + ChanceRows.Others;
        var moments = MemoryMarshal.Cast<double, Moments>(_workspace.Kernel.Take(5 * outcomes));
        for (var i = 0; i < longNodes; i++)
        {
            moments[i] = reader.CumulantsAt(i).About(pivot - 1);
        }

        moments[longNodes] = fresh.About(pivot - 1);
        for (var count = 0; count < ChanceRows.Others - 1; count++)
        {
            moments[longNodes + 1 + count] = Moments.OfPoint(count - pivot);
        }

        for (var cohort = 0; cohort < _worn.Length; cohort++)
        {
            sum = sum.Plus(
                _worn[cohort].Count,
                Moments.Mixed(chances.Of(cohort, outcomes), moments).ToCumulants(pivot)
            );
        }

        return sum;
    }

    /// <summary>Adds every unit's distribution to the fleet's.</summary>
    [MethodImpl(Kernel.Optimised)]
    public void AddTo(CountSum sum, double shift)
    {
        var ((nodes, longNodes), reader, chances) = (Prepare(shift), _workspace.Reader, _workspace.Chances);
        var (first, last) = reader.Counts(Math.Max(0, nodes - 1), nodes);

        // Each row of the kernel is the distribution of 1 + N; the last is for the whole horizon. Outside the counts
        // from first to last, interpolation leaves only noise.
        var (used, width) = (last - first + 2, Scratch.RoundUp(last - first + 2, VectorBlock.Length));
        _workspace.Budget.Spend((nodes + 1) * (80 + (used * (3 + (0.3 * _worn.Length)))), "ages", Refusal.SmallerFleet);
        var kernel = _workspace.Kernel.Take(width * (longNodes + 1));
        for (var i = 0; i <= longNodes; i++)
        {
            reader.Probabilities(i < longNodes ? i : nodes, first - 1, kernel.Slice(i * width, width));
            if (first > 0)
            {
                kernel[i * width] = 0;
            }
        }

        if (_newUnits > 0)
        {
            sum.Add(first - 1, kernel[(longNodes * width)..], used, _newUnits);
        }

        var unit = _workspace.Unit.Take(width);
        for (var cohort = 0; cohort < _worn.Length; cohort++)
        {
            var row = chances.Of(cohort, longNodes + ChanceRows.Others);
            for (var column = 0; column < width; column += VectorBlock.Length)
            {
                VectorBlock.Mixed(row[..(longNodes + 1)], kernel, column, width).CopyTo(unit, column);
            }

            if (first == 0)
            {
                (Vector256.Create<double>(unit) + Vector256.Create<double>(row[(longNodes + 1)..])).CopyTo(unit);
            }

            sum.Add(first, unit, used, _worn[cohort].Count);
        }
    }

    /// <summary>ln(horizon / scale).</summary>
    private double LogHorizon(double shift) => (_centralLogHazard + shift) / _shape;

    /// <summary>
    /// Sets the workspace's chances and reader to a rate, unless they are. Returns the rule's nodes, and how many of
    /// them leave the replacement a time that needs the table's rows.
    /// </summary>
    [MethodImpl(Kernel.Optimised)]
    private (int Nodes, int LongNodes) Prepare(double shift)
    {
        if (_workspace.Prepared is var (model, at, sizes) && model == this && at == shift)
        {
            return sizes;
        }

        _workspace.Prepared = default;
        var (reader, chances) = (_workspace.Reader, _workspace.Chances);
        var rule = LogHorizon(shift) < LongestLogHorizon ? _firstFailures?.Weigh(shift, chances) : null;
        reader.MoveTo(_rows, LogHorizon(shift), rule?.LogTimesLeft ?? WholeHorizon, _points);
        var longNodes = reader.LongTimes(rule?.Nodes ?? 0);
        for (var cohort = 0; rule is not null && cohort < _worn.Length; cohort++)
        {
            var row = chances.Of(cohort, rule.Nodes + ChanceRows.Others);
            var (atOnce, none) = (row[rule.Nodes], row[rule.Nodes + 1]);
            var (one, two, three) = reader.OverShortTimes(longNodes, row[..rule.Nodes]);
            row = row[longNodes..];
            (row[0], row[1], row[2], row[3], row[4]) = (atOnce, none, one, two, three);
        }

        _workspace.Prepared = (this, shift, (rule?.Nodes ?? 0, longNodes));
        return _workspace.Prepared.Sizes;
    }
}
