using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SparesApi.Domain.Numerics;

namespace SparesApi.Domain.Records.Prediction;

/// <summary>
/// A tanh-sinh rule over the time of a worn unit's first failure, with all that does not depend on the rate worked out
/// for each cohort. Times are in units of the horizon.
/// </summary>
/// <remarks>
/// The nodes crowd at both ends, where a young unit's density and the replacement's count are singular, and where a
/// very old unit fails at once.
/// </remarks>
internal sealed class FirstFailureRule
{
    private static readonly ConcurrentDictionary<(int, int), UnitRule> Rules = new();

    private readonly double[] _logFactors;
    private readonly double[] _hazards;

    /// <summary>Lays the rule over the first <paramref name="reach"/> of the horizon.</summary>
    /// <param name="nodes">A multiple of the vector's length.</param>
    /// <param name="fineness">A finer rule comes closer to the ends.</param>
    /// <param name="reach">Above 0, at most 1.</param>
    /// <param name="cohorts">Their ages.</param>
    /// <param name="shape">The Weibull's.</param>
    /// <param name="logHazard">ln(θ × horizon^shape) at the rate that others are measured from.</param>
    [MethodImpl(Kernel.Optimised)]
    public FirstFailureRule(int nodes, int fineness, double reach, AgeCohort[] cohorts, double shape, double logHazard)
    {
        var rule = Rules.GetOrAdd((nodes, fineness), NodesOf);
        LogTimesLeft = reach == 1 ? rule.LogRests : new double[rule.LogRests.Length];
        for (var i = 0; i < nodes && reach < 1; i++)
        {
            LogTimesLeft[i] = Elementary.Log1P(-reach * rule.Times[i]);
        }

        (_logFactors, _hazards) = (new double[nodes * cohorts.Length], new double[nodes * cohorts.Length]);
        var (logReach, logShape, at) = (Math.Log(reach), Math.Log(shape), 0);
        foreach (var (age, _, isUnknown) in cohorts)
        {
            var start = Math.Max(age, 1e-300);
            var logStart = Vector256.Create(Math.Log(start));
            for (var i = 0; i < nodes; i += Vector256<double>.Count, at += Vector256<double>.Count)
            {
                var growth = InlineMath.Log1P(reach / start * Vector256.Create(rule.Times, i));
                var logAge = logStart + growth;
                var logCumulative = Vector256.Create(logHazard) + (shape * logAge);
                var cumulative = InlineMath.Exp(Vector256.MinNative(logCumulative, Vector256.Create(690.0)));
                (cumulative * -InlineMath.ExpM1(-shape * growth)).CopyTo(_hazards, at);

                // A known age fails at its hazard rate; an unknown one at a rate that is the same at all times.
                var logRate = isUnknown ? default : Vector256.Create(logShape) + logCumulative - logAge;
                (Vector256.Create(rule.LogWeights, i) + Vector256.Create(logReach) + logRate).CopyTo(_logFactors, at);
            }
        }
    }

    public int Nodes => LogTimesLeft.Length - Vector256<double>.Count;

    /// <summary>
    /// For each node, the logarithm of the time that is left for the replacement; they fall. A vector of zeros follows,
    /// for the whole horizon.
    /// </summary>
    public double[] LogTimesLeft { get; }

    /// <summary>Fills in the chance of a cohort's first failure at each node, and returns their sum.</summary>
    /// <param name="cohort">Its index.</param>
    /// <param name="rateRatio">θ over the rate that the rule was made for.</param>
    /// <param name="logFactor">The logarithm of the density's factor that depends on the rate.</param>
    /// <param name="chances">One for each node.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Chances(int cohort, double rateRatio, double logFactor, Span<double> chances)
    {
        var sum = Vector256<double>.Zero;
        var vectors = VectorsOf(chances);
        var hazards = VectorsOf(_hazards).Slice(cohort * vectors.Length, vectors.Length);
        var logFactors = VectorsOf(_logFactors).Slice(cohort * vectors.Length, vectors.Length);
        for (var i = 0; i < vectors.Length; i++)
        {
            // The floor keeps later products clear of the slow subnormal numbers.
            var exponent = logFactors[i] + Vector256.Create(logFactor) - (rateRatio * hazards[i]);
            sum += vectors[i] = InlineMath.Exp(Vector256.MaxNative(exponent, Vector256.Create(-600.0)));
        }

        return Vector256.Sum(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Vector256<double>> VectorsOf(Span<double> values) =>
        MemoryMarshal.Cast<double, Vector256<double>>(values);

    private static UnitRule NodesOf((int Nodes, int Fineness) size)
    {
        var (nodes, step) = (size.Nodes, 2 * (2.3 + (0.15 * size.Fineness)) / size.Nodes);
        UnitRule rule = new(new double[nodes], new double[nodes + Vector256<double>.Count], new double[nodes]);
        for (var i = 0; i < nodes; i++)
        {
            var t = step * (i - ((nodes - 1) / 2.0));
            var odds = Math.Exp(Math.PI * Math.Sinh(t));
            var (at, rest) = (odds / (1 + odds), 1 / (1 + odds));
            (rule.Times[i], rule.LogRests[i]) = (at, Math.Log(rest));
            rule.LogWeights[i] = Math.Log(step * Math.PI * Math.Cosh(t) * at * rest);
        }

        return rule;
    }

    /// <summary>The rule over the whole horizon.</summary>
    private sealed record UnitRule(double[] Times, double[] LogRests, double[] LogWeights);
}
