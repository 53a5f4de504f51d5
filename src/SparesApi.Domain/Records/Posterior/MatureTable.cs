using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using SparesApi.Domain.Numerics;

namespace SparesApi.Domain.Records.Posterior;

/// <summary>
/// <see cref="MatureSurvival"/> at a shape that is read hundreds of times, by one polynomial for each short panel.
/// </summary>
/// <remarks>A panel is fitted when first needed and never changes, so threads share a table without locks.</remarks>
internal sealed class MatureTable(double shape)
{
    private const int Points = 8;
    private const int FirstPanel = -128;
    private const int Panels = 160;

    /// <summary>Past this many tables, of 11 kB each, they are dropped and begun again.</summary>
    private const int MostShared = 500;

    private static readonly ConcurrentDictionary<double, MatureTable> SharedTables = new();

    /// <summary>Panels of the log hazard that are this narrow match the logarithm to 1e-9 of itself.</summary>
    private readonly double _panelsPerUnit = Math.Max(4, 1.2 / shape);

    /// <summary>Each panel's coefficients. The first is written last, and is negative once they are fitted.</summary>
    private readonly double[] _coefficients = new double[Panels * Points];

    public MatureSurvival Exact { get; } = new(shape);

    public static MatureTable Shared(double shape)
    {
        if (SharedTables.TryGetValue(shape, out var table))
        {
            return table;
        }

        if (SharedTables.Count >= MostShared)
        {
            SharedTables.Clear();
        }

        return SharedTables.GetOrAdd(shape, key => new(key));
    }

    /// <summary>As <see cref="MatureSurvival.Log"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Log(double logHazard)
    {
        var position = logHazard * _panelsPerUnit;
        if (position is not (>= FirstPanel and < FirstPanel + Panels))
        {
            return Exact.Log(logHazard);
        }

        var start = Math.Floor(position);
        var c = _coefficients.AsSpan((double.ConvertToIntegerNative<int>(start) - FirstPanel) * Points, Points);
        if (!(Volatile.Read(ref c[0]) < 0))
        {
            Fit(start, c);
        }

        var x = position - start;
        var square = x * x;
        var high = Sum(Sum(c[7], x, c[6]), square, Sum(c[5], x, c[4]));
        return Sum(high, square * square, Sum(Sum(c[3], x, c[2]), square, Sum(c[1], x, c[0])));

        static double Sum(double factor, double x, double addend) => double.MultiplyAddEstimate(factor, x, addend);
    }

    /// <summary>The polynomial through Chebyshev's points on (0, 1), by Björck and Pereyra's method.</summary>
    [MethodImpl(Kernel.Optimised)]
    private void Fit(double start, Span<double> fitted)
    {
        Span<double> points = stackalloc double[Points];
        Span<double> c = stackalloc double[Points];
        for (var i = 0; i < Points; i++)
        {
            points[i] = (1 - double.CosPi((i + 0.5) / Points)) / 2;
            c[i] = Exact.Log((start + points[i]) / _panelsPerUnit);
        }

        for (var order = 1; order < Points; order++)
        {
            for (var i = Points - 1; i >= order; i--)
            {
                c[i] = (c[i] - c[i - 1]) / (points[i] - points[i - order]);
            }
        }

        for (var order = Points - 2; order >= 0; order--)
        {
            for (var i = order; i < Points - 1; i++)
            {
                c[i] -= points[order] * c[i + 1];
            }
        }

        c[1..].CopyTo(fitted[1..]);
        Volatile.Write(ref fitted[0], c[0]);
    }
}
