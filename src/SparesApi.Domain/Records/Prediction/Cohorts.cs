using System.Runtime.CompilerServices;
using SparesApi.Domain.Numerics;
using SparesApi.Domain.Records.Counts;

namespace SparesApi.Domain.Records.Prediction;

/// <summary>Stands in for many ages by a few.</summary>
/// <remarks>
/// Ages so close that a unit's count is nearly a parabola in them are replaced by two whole groups with the same
/// number, mean, variance and nearly the same skew: a Gauss rule, whose error falls with the fourth power of the width.
/// </remarks>
internal static class Cohorts
{
    /// <summary>Adds the merged groups to a list, in order of age.</summary>
    /// <param name="groups">In order of age.</param>
    /// <param name="shape">The Weibull's.</param>
    /// <param name="reach">The horizon, or the life's scale if that is shorter.</param>
    /// <param name="width">The most by which the logarithm of a hazard may differ among merged units.</param>
    /// <param name="merged">Takes them.</param>
    [MethodImpl(Kernel.Optimised)]
    public static void Merge(
        ReadOnlySpan<AgeCohort> groups,
        double shape,
        double reach,
        double width,
        List<AgeCohort> merged
    )
    {
        while (!groups.IsEmpty)
        {
            // The second term is for the hazard that a unit has behind it, age^shape, which is not smooth at 0.
            var age = groups[0].Age;
            var steepness = (shape / (age + reach)) + (0.5 / (age + (1e-4 * reach)));
            var oldest = age == 0 ? 0 : age + (width / steepness);
            var length = 1;
            while (length < groups.Length && groups[length].Age <= oldest)
            {
                length++;
            }

            AddRun(groups[..length], merged);
            groups = groups[length..];
        }
    }

    [MethodImpl(Kernel.Optimised)]
    private static void AddRun(ReadOnlySpan<AgeCohort> run, List<AgeCohort> merged)
    {
        var (start, range) = (run[0].Age, run[^1].Age - run[0].Age);
        if (run.Length <= 2 && range > 0)
        {
            merged.AddRange(run);
            return;
        }

        var (units, moments) = (0L, default(Moments));
        foreach (var (age, count, _) in run)
        {
            units += count;
            moments = moments.Plus(count, Moments.OfPoint(range > 0 ? (age - start) / range : 0));
        }

        var (mean, variance, third, _, _) = default(Moments).Plus(1.0 / units, moments).ToCumulants(0);
        if (!(variance > 1e-14))
        {
            merged.Add(run[0] with { Age = start + (range * mean), Count = units });
            return;
        }

        var deviation = Math.Sqrt(variance);
        var skew = third / (variance * deviation);
        var youngShare = (1 + (skew / Math.Sqrt((skew * skew) + 4))) / 2;
        var young = Math.Clamp((long)Math.Round(youngShare * units), 1, units - 1);
        var odds = Math.Sqrt((double)young / (units - young));
        merged.Add(run[0] with { Age = Math.Max(0, start + (range * (mean - (deviation / odds)))), Count = young });
        merged.Add(run[0] with { Age = start + (range * (mean + (deviation * odds))), Count = units - young });
    }
}
