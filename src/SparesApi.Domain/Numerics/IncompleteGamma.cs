namespace SparesApi.Domain.Numerics;

/// <summary>The gamma law of shape a and scale 1, in about √a steps.</summary>
/// <remarks>MathNet's version errs by 2e-9 at shape 1e6, which a gamma life of shape 1,000 reaches over a long horizon.</remarks>
internal static class IncompleteGamma
{
    /// <summary>P(X ≤ x) and P(X &gt; x), the smaller of them with full relative accuracy.</summary>
    public static (double Lower, double Upper) Tails(double a, double x)
    {
        if (x <= 0 || double.IsPositiveInfinity(x))
        {
            return x <= 0 ? (0, 1) : (1, 0);
        }

        var mass = Math.Exp(LogMass(a, x));
        if (x < a + 1)
        {
            var lower = mass == 0 ? 0 : Math.Min(1, mass * Series(a, x));
            return (lower, 1 - lower);
        }

        var upper = mass == 0 ? 0 : mass / Fraction(a, x);
        return (1 - upper, upper);
    }

    /// <summary>ln P(X &gt; x), also where that probability underflows.</summary>
    public static double LogUpper(double a, double x) =>
        x < a + 1 ? Elementary.Log1P(-Tails(a, x).Lower) : double.IsFinite(x) ? LogMass(a, x) - Math.Log(Fraction(a, x)) : -x;

    public static double LogHazard(double a, double x) =>
        x < a + 1 ? LogMass(a, x) - Math.Log(x) - LogUpper(a, x) : Math.Log(Fraction(a, x) / x);

    /// <summary>ln(x·f(x)) = ln(xᵃ e⁻ˣ / Γ(a)), arranged so that large shapes do not cancel.</summary>
    public static double LogMass(double a, double x) => LogPeakMass(a) - (a * Elementary.LogGap(x / a));

    /// <summary><see cref="LogMass"/> at x = a.</summary>
    public static double LogPeakMass(double a)
    {
        if (a < 15)
        {
            // Γ(a) = Γ(a + n) / (a (a + 1) … (a + n − 1)) lifts the shape to where Stirling's series has converged.
            var steps = (int)Math.Ceiling(15 - a);
            var (lifted, product) = (a + steps, 1.0);
            for (var k = 0; k < steps; k++)
            {
                product *= (a + k) / lifted;
            }

            return LogPeakMass(lifted) + Math.Log(product * Math.Pow(a / lifted, a) * Math.Exp(steps));
        }

        var q = 1 / (a * a);
        var correction = ((1.0 / 12) - (q * ((1.0 / 360) - (q * ((1.0 / 1260) - (q * ((1.0 / 1680) - (q / 1188)))))))) / a;
        return (0.5 * Math.Log(a)) - StandardNormal.LogNormaliser - correction;
    }

    private static double Series(double a, double x)
    {
        var (sum, term) = (1 / a, 1 / a);
        for (var k = a + 1; term > 1e-18 * sum; k++)
        {
            term *= x / k;
            sum += term;
        }

        return sum;
    }

    /// <summary>x·f(x) / P(X &gt; x): Legendre's continued fraction by Lentz's method.</summary>
    private static double Fraction(double a, double x)
    {
        var b = x - a + 1;
        var (value, c, d) = (b, b, 0.0);
        for (var k = 1.0; ; k++)
        {
            var numerator = k * (a - k);
            b += 2;
            d = 1 / (b + (numerator * d));
            c = b + (numerator / c);
            value *= c * d;
            if (!(Math.Abs((c * d) - 1) > Elementary.Epsilon))
            {
                return value;
            }
        }
    }
}
