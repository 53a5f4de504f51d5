using System.Runtime.CompilerServices;
using MathNet.Numerics;
using SparesApi.Domain.Numerics;

namespace SparesApi.Domain.Records.Posterior;

/// <summary>
/// The chance that a unit of a mature Weibull fleet lasts for t more: ∫ₜ^∞ S / mean = Q(1 / shape, θ·t^shape).
/// </summary>
/// <remarks>
/// It is one less the lower tail's series. In logarithms that also serves where the hazard underflows and its root does
/// not.
/// </remarks>
internal sealed class MatureSurvival
{
    /// <summary>From this hazard on, one less the lower tail has too few digits left.</summary>
    private const double SeriesLimit = 6;

    /// <summary>
    /// From here on all but the hazard is lost in rounding, and the continued fraction may not settle.
    /// </summary>
    private const double HugeHazard = 1e30;

    private readonly double _root;
    private readonly IncompleteGamma _gamma;

    /// <summary>1 / ((a + 1) … (a + k)), with a = 1 / shape.</summary>
    private readonly double[] _coefficients = new double[TermsFor(SeriesLimit)];

    public MatureSurvival(double shape)
    {
        (_root, _gamma, LogMean) = (1 / shape, new(1 / shape), SpecialFunctions.GammaLn(1 + (1 / shape)));
        var product = 1.0;
        for (var k = 0; k < _coefficients.Length; k++)
        {
            _coefficients[k] = 1 / product;
            product *= _root + k + 1;
        }
    }

    /// <summary>ln Γ(1 + 1 / shape): the mean life in units of the scale.</summary>
    public double LogMean { get; }

    /// <summary>The logarithm of that chance, from ln(θ·t^shape).</summary>
    [MethodImpl(Kernel.Optimised)]
    public double Log(double logHazard)
    {
        var hazard = Math.Exp(logHazard);
        if (!(hazard < SeriesLimit))
        {
            return LogFarOut(hazard);
        }

        // The even and the odd terms are summed apart, so that their steps overlap.
        var (even, odd, square) = (0.0, 0.0, hazard * hazard);
        for (var k = TermsFor(hazard) - 2; k >= 0; k -= 2)
        {
            even = double.MultiplyAddEstimate(even, square, _coefficients[k]);
            odd = double.MultiplyAddEstimate(odd, square, _coefficients[k + 1]);
        }

        return Elementary.Log1P(-(even + (hazard * odd)) * Math.Exp((logHazard * _root) - hazard - LogMean));
    }

    /// <summary>The logarithm of the chance to fail between two times.</summary>
    public double LogBetween(double fromLogHazard, double toLogHazard)
    {
        var (from, to) = (Log(fromLogHazard), Log(toLogHazard));
        return to < from ? from + Math.Log(-Elementary.ExpM1(to - from)) : double.NegativeInfinity;
    }

    /// <summary>An even number of terms after which xⁿ / n!, a bound on the next, is below 1e-15.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int TermsFor(double x) => (double.ConvertToIntegerNative<int>((11 * Math.Sqrt(x)) + x) + 8) & ~1;

    private double LogFarOut(double hazard) => hazard > HugeHazard ? -hazard : _gamma.LogUpper(hazard);
}
