using MathNet.Numerics.Distributions;

namespace SparesApi.Domain.Numerics;

/// <summary>The standard normal law, with tails that keep their relative accuracy.</summary>
internal static class StandardNormal
{
    /// <summary>ln √(2π).</summary>
    public const double LogNormaliser = 0.91893853320467274178;

    private const double SeriesReach = 2;

    public static double LogDensity(double z) => (-0.5 * z * z) - LogNormaliser;

    public static double Density(double z) => Math.Exp(LogDensity(z));

    public static double Quantile(double probability) => Normal.InvCDF(0, 1, probability);

    /// <summary>P(Z &gt; z).</summary>
    /// <remarks>MathNet's erfc is good to about 1e-10 only, which a fleet's size would multiply.</remarks>
    public static double Survival(double z)
    {
        if (Math.Abs(z) >= SeriesReach)
        {
            var tail = Math.Abs(z) > 40 ? 0 : Density(z) / (Math.Abs(z) + MeanExcess(Math.Abs(z)));
            return z > 0 ? tail : 1 - tail;
        }

        // Φ(z) − ½ = φ(z) (z + z³/3 + z⁵/15 + …).
        var (sum, term) = (z, z);
        for (var k = 3; Math.Abs(term) > 1e-18; k += 2)
        {
            term *= z * z / k;
            sum += term;
        }

        return 0.5 - (Density(z) * sum);
    }

    public static double LogSurvival(double z) =>
        z >= SeriesReach ? LogDensity(z) - Math.Log(Hazard(z)) : z < 0 ? Elementary.Log1P(-Survival(-z)) : Math.Log(Survival(z));

    /// <summary>φ(z) / P(Z &gt; z).</summary>
    public static double Hazard(double z) => z >= SeriesReach ? z + MeanExcess(z) : Density(z) / Survival(z);

    /// <summary>E[Z − z | Z &gt; z].</summary>
    public static double MeanExcess(double z) => z >= SeriesReach ? 1 / (z + Fraction(z)) : Hazard(z) - z;

    /// <summary>Var[Z | Z &gt; z].</summary>
    public static double ExcessVariance(double z)
    {
        var excess = MeanExcess(z);
        return z >= SeriesReach ? excess * (Fraction(z) - excess) : 1 - (Hazard(z) * excess);
    }

    /// <summary>2 / (z + 3 / (z + …)), the rest of Laplace's continued fraction for the tail.</summary>
    private static double Fraction(double z)
    {
        var rest = 0.0;
        for (var k = 14 + (int)(480 / (z * z)); k >= 2; k--)
        {
            rest = k / (z + rest);
        }

        return rest;
    }
}
