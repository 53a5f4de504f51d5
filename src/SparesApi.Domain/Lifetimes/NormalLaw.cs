using SparesApi.Domain.Numerics;

namespace SparesApi.Domain.Lifetimes;

/// <summary>normal(Centre, 1), negative values included.</summary>
internal sealed record NormalLaw(double Centre) : StandardLaw
{
    public override double Mean => Centre;

    public override double StandardDeviation => 1;

    public override double CumulativeHazard(double x) => -StandardNormal.LogSurvival(x - Centre);
}
