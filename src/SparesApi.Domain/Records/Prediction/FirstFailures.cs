using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SparesApi.Domain.Numerics;
using SparesApi.Domain.Records.Posterior;
using SparesApi.Domain.Records.Quadrature;

namespace SparesApi.Domain.Records.Prediction;

/// <summary>When the worn units of a stretch first fail, at one shape and any rate. Times are in horizons.</summary>
internal sealed class FirstFailures
{
    /// <summary>A unit that has gathered this hazard has failed, but for a chance of 1e-10.</summary>
    private const double CertainHazard = 22;

    /// <summary>
    /// Below this hazard three terms of a series give the chance to fail more closely than 1 − e^−x does.
    /// </summary>
    private const double SeriesHazard = 2e-4;

    /// <summary>
    /// After a watch of this many horizons, the hazards at its end and one horizon later round alike.
    /// </summary>
    private const double EndlessWatch = 1e7;

    /// <summary>Where they round alike, a chance to fail below this is taken from the nodes instead.</summary>
    private const double RoundedChance = 1e-4;

    /// <summary>Exponents are held below this, which leaves room for a factor before a double overflows.</summary>
    private const double LargestExponent = 690;

    /// <summary>The fewest nodes that follow a smooth first life to the model's error.</summary>
    private const int FewestNodes = 16;

    private readonly AgeCohort[] _cohorts;
    private readonly double _shape;
    private readonly double _centralLogHazard;
    private readonly int _fineness;
    private readonly Allowance _budget;
    private readonly MatureTable _mature;
    private readonly (double Hazard, double LogAge, double LogEnd)[] _horizons;
    private readonly double _slowestAge;
    private readonly double _slowestHazard;
    private readonly List<(int Nodes, int HalfOctaves, FirstFailureRule Rule)> _rules = [];

    /// <summary>Prepares for one or more cohorts.</summary>
    /// <param name="cohorts">With their ages in horizons.</param>
    /// <param name="table">That of the Weibull's shape.</param>
    /// <param name="centralLogHazard">ln(θ × horizon^shape) at the rate that others are measured from.</param>
    /// <param name="fineness">A finer model has more nodes.</param>
    /// <param name="budget">Pays for the rules.</param>
    public FirstFailures(
        AgeCohort[] cohorts,
        RenewalTable table,
        double centralLogHazard,
        int fineness,
        Allowance budget
    )
    {
        (_cohorts, _shape, _centralLogHazard) = (cohorts, table.Shape, centralLogHazard);
        (_fineness, _budget, _mature) = (fineness, budget, table.Mature);
        _horizons = new (double, double, double)[cohorts.Length];
        _slowestAge = cohorts[0].Age;
        for (var i = 0; i < cohorts.Length; i++)
        {
            var age = cohorts[i].Age;
            _horizons[i] = (HazardOverHorizon(age), Math.Log(age), Elementary.Log1P(age));
            _slowestAge = _shape < 1 ? Math.Max(_slowestAge, age) : Math.Min(_slowestAge, age);
        }

        _slowestHazard = HazardOverHorizon(_slowestAge);
    }

    /// <summary>
    /// Fills in each cohort's chances of a first failure at the returned rule's nodes, and of none. What the nodes miss
    /// of the rest goes to time 0, because most of it lies before the first node.
    /// </summary>
    [MethodImpl(Kernel.Optimised)]
    public FirstFailureRule Weigh(double shift, ChanceRows chances)
    {
        var rateRatio = Math.Exp(shift);
        var rule = RuleAt(shift, rateRatio);
        chances.Reset(_cohorts.Length, rule.Nodes);
        for (var i = 0; i < _cohorts.Length; i++)
        {
            var (logFactor, logNone) = _cohorts[i].AgeUnknown
                ? OfUnknownAge(i, shift)
                : (shift, -rateRatio * _horizons[i].Hazard);
            var row = chances.Of(i, rule.Nodes + 2);
            var atNodes = rule.Chances(i, rateRatio, logFactor, row[..^2]);
            var isLostInRounding = _cohorts[i] is { AgeUnknown: true, Age: > EndlessWatch } && logNone > -RoundedChance;
            var isRare = isLostInRounding || logNone > -SeriesHazard;
            var some = isLostInRounding ? atNodes : -logNone * (1 + (logNone * (0.5 + (logNone * (1.0 / 6)))));
            var none = isRare ? 1 - some : InlineMath.Exp(Vector256.Create(logNone))[0];
            (row[^2], row[^1]) = ((isRare ? some : 1 - none) - atNodes, none);
        }

        return rule;
    }

    /// <summary>The density is S(watched + t) / (mean × the chance of having lasted so far).</summary>
    [MethodImpl(Kernel.Optimised)]
    private (double LogFactor, double LogNone) OfUnknownAge(int cohort, double shift)
    {
        var logHazard = _centralLogHazard + shift;
        var logHazardSoFar = logHazard + (_shape * _horizons[cohort].LogAge);
        var logSoFar = _mature.Log(logHazardSoFar);
        if (double.IsNegativeInfinity(logSoFar))
        {
            // A unit whose hazard overflows fails at once.
            return (logSoFar, logSoFar);
        }

        return (
            (logHazard / _shape) - _mature.Exact.LogMean - Math.Exp(logHazardSoFar) - logSoFar,
            _mature.Log(logHazard + (_shape * _horizons[cohort].LogEnd)) - logSoFar
        );
    }

    /// <summary>θ × ((age + horizon)^shape − age^shape) at the central rate.</summary>
    private double HazardOverHorizon(double age)
    {
        var logCumulative = _centralLogHazard + (_shape * Elementary.Log1P(age));
        return Math.Exp(Math.Min(logCumulative, LargestExponent))
            * -Elementary.ExpM1(-_shape * Elementary.Log1P(1 / age));
    }

    [MethodImpl(Kernel.Optimised)]
    private FirstFailureRule RuleAt(double shift, double rateRatio)
    {
        // The rule ends where every cohort has failed, at one of a few lengths so that rates share it.
        var logHazard = _centralLogHazard + shift;
        var logReach = rateRatio * _slowestHazard < CertainHazard ? 0 : Math.Min(0, LogLatestFirstFailure(logHazard));
        var halfOctaves = (int)Math.Min(800, -2 * logReach / Math.Log(2));
        var reach = halfOctaves == 0 ? 1 : double.Exp2(-halfOctaves / 2.0);

        // The life's features are 1 / shape wide: in time up to a few scales, in its logarithm after that.
        var features = _shape * Math.Min(reach * Math.Exp(logHazard / _shape), 3 + (2 / _shape));
        var wanted = Math.Max(FewestNodes, 10 + (3 * features)) * (1 + (0.5 * _fineness));
        var unit = Math.Max(8, (int)BitOperations.RoundUpToPowerOf2((uint)wanted) / 4);
        var nodes = Scratch.RoundUp((int)wanted, unit);
        foreach (var made in _rules)
        {
            if (made.Nodes == nodes && made.HalfOctaves == halfOctaves)
            {
                return made.Rule;
            }
        }

        _budget.Spend(nodes * (30 + (20.0 * _cohorts.Length)), "ages", Refusal.SmallerFleet);
        _budget.Keep(nodes * (8 + (16.0 * _cohorts.Length)));
        _rules.Add((nodes, halfOctaves, new(nodes, _fineness, reach, _cohorts, _shape, _centralLogHazard)));
        return _rules[^1].Rule;
    }

    /// <summary>
    /// The logarithm of the time in which the slowest cohort gathers a little more than <see cref="CertainHazard"/>.
    /// </summary>
    private double LogLatestFirstFailure(double logHazard)
    {
        var logNeeded = Math.Log(CertainHazard + (3 / _shape)) - logHazard;
        var logRatio = logNeeded - (_shape * Math.Log(_slowestAge));
        return logRatio > Math.Min(600, 30 * _shape)
            ? logNeeded / _shape
            : Math.Log(_slowestAge * Elementary.ExpM1(Elementary.Log1P(Math.Exp(logRatio)) / _shape));
    }
}
