using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics;
using SparesApi.Domain.Numerics;

namespace SparesApi.Domain.Records.Quadrature;

/// <summary>Polynomial interpolation between values at the whole numbers.</summary>
internal static class Lagrange
{
    public const int MaxPoints = 14;

    /// <summary>For n points, 1 / Π(k − j) over j ≠ k.</summary>
    private static readonly double[][] Scales = [.. Enumerable.Range(0, MaxPoints + 1).Select(ScalesOf)];

    /// <summary>
    /// Fills in the weights of an even number of points around each position, and returns the first points.
    /// </summary>
    [MethodImpl(Kernel.Optimised)]
    public static Vector256<double> Weights(in Vector256<double> positions, Span<Vector256<double>> weights)
    {
        var scales = Scales[weights.Length].AsSpan(0, weights.Length);
        var first = Vector256.Floor(positions) - Vector256.Create<double>((weights.Length / 2) - 1);
        var (distance, product) = (positions - first, Vector256<double>.One);
        for (var k = 0; k < weights.Length; k++)
        {
            weights[k] = product * scales[k];
            (product, distance) = (product * distance, distance - Vector256<double>.One);
        }

        product = Vector256<double>.One;
        for (var k = weights.Length - 1; k >= 0; k--)
        {
            weights[k] *= product;
            distance += Vector256<double>.One;
            product *= distance;
        }

        return first;
    }

    private static double[] ScalesOf(int points)
    {
        var scales = new double[points];
        for (var k = 0; k < points; k++)
        {
            var after = points - 1 - k;
            scales[k] = (after % 2 == 0 ? 1 : -1) / (SpecialFunctions.Factorial(k) * SpecialFunctions.Factorial(after));
        }

        return scales;
    }
}
