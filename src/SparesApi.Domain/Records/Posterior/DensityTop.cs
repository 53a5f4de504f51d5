using System.Runtime.CompilerServices;
using SparesApi.Domain.Numerics;

namespace SparesApi.Domain.Records.Posterior;

/// <summary>The top of a log-density of one variable.</summary>
/// <param name="At">Where it is.</param>
/// <param name="Height">The value there.</param>
/// <param name="Width">The standard deviation of a normal density of the same curvature.</param>
internal readonly record struct DensityTop(double At, double Height, double Width)
{
    private const int MaxSteps = 120;

    /// <summary>
    /// Climbs with doubling steps, then closes in by parabolas until the function falls by less than
    /// <paramref name="drop"/> over a step. Null if it rises without end or is flat.
    /// </summary>
    [MethodImpl(Kernel.Optimised)]
    public static DensityTop? Find(Func<double, double> function, double start, double drop)
    {
        var (at, height, step) = (start, function(start), 0.25);
        for (var i = 0; i < MaxSteps; i++)
        {
            var (left, right) = (function(at - step), function(at + step));
            if (Math.Max(left, right) > height)
            {
                (at, height) = right > left ? (at + step, right) : (at - step, left);
                step *= 2;
                continue;
            }

            var fall = (2 * height) - left - right;
            var vertex = at + (step * (right - left) / (2 * fall));
            if (double.IsFinite(vertex) && function(vertex) is var top && top >= height)
            {
                (at, height) = (vertex, top);
            }

            if (fall <= Math.Max(drop, 1e-12 * Math.Abs(height)))
            {
                return fall > 0 ? new(at, height, step / Math.Sqrt(fall)) : null;
            }

            step /= 5;
        }

        return null;
    }
}
