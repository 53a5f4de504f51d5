using System.Numerics;
using SparesApi.Domain.Numerics;

namespace SparesApi.Domain.Lifetimes;

/// <summary>ln X is normal(0, Sigma).</summary>
internal sealed record LognormalLaw(double Sigma) : PositiveLaw
{
    private readonly double _logPeakMass = -Math.Log(Sigma) - StandardNormal.LogNormaliser;

    public override double Mean { get; } = Math.Exp(Sigma * Sigma / 2);

    public override double StandardDeviation => Mean * Math.Sqrt(Elementary.ExpM1(Sigma * Sigma));

    public override double FinestDetail => Math.Exp(-3 * Sigma);

    public override double Sharpness => Sigma < 0.5 ? 7 / Sigma : 0;

    public override (double Power, double Factor) Onset => (double.PositiveInfinity, 0);

    public override double CumulativeHazard(double x) => x <= 0 ? 0 : -StandardNormal.LogSurvival(Math.Log(x) / Sigma);

    public override double LogHazard(double x) => Math.Log(StandardNormal.Hazard(Math.Log(x) / Sigma) / (Sigma * x));

    public override (Vector<double> LogMass, Vector<double> Slope) Sample(Vector<double> x, Vector<double> logX)
    {
        var z = logX / Sigma;
        return (new Vector<double>(_logPeakMass) - (0.5 * z * z), z / -Sigma);
    }

    public override Vector<double> LogDensityRatio(double age, Vector<double> y)
    {
        var growth = Elementary.Log1P(y / age);
        var step = growth / Sigma;
        return -growth - (step * (new Vector<double>(Math.Log(age) / Sigma) + (0.5 * step)));
    }
}
