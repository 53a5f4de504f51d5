namespace SparesApi.Domain.Records.Quadrature;

/// <summary>How closely an average over the posterior is wanted.</summary>
/// <param name="Scale">Errors are measured against the average itself, or against this if it is larger.</param>
/// <param name="Rarest">Lives less likely than this are left out, unless their figure is seen to be large.</param>
/// <param name="IsProbability">The figure lies between 0 and 1.</param>
internal readonly record struct Tolerance(double Scale, double Rarest, bool IsProbability = false)
{
    /// <summary>
    /// A probability that changes by no more than this from node to node is sampled at least every 1.3 deviations,
    /// where a trapezoid rule errs by 1e-5.
    /// </summary>
    public const double ResolvedJump = 0.4;

    /// <summary>The risk that a first pass is made for, since most targets are near it.</summary>
    public const double UsualRisk = 0.05;

    /// <summary>Smaller risks are computed to the absolute error of this one.</summary>
    public const double SmallestRisk = 1e-4;

    /// <summary>The share of the scale that a tail may hold and be left out; all tails stay far below 1 %.</summary>
    private const double Cut = 5e-5;

    /// <summary>However little a shape weighs, none of its lives that is likelier than this is left out.</summary>
    private const double NeverRare = 1e-2;

    /// <summary>
    /// The share by which the last halving of a step may change an average. The rules converge geometrically, so the
    /// error that is left is far smaller.
    /// </summary>
    public double Change { get; init; } = 2e-3;

    /// <summary>What a tail that is left out may hold.</summary>
    public double Negligible => Cut * Scale;

    public static Tolerance OfProbability(double scale) => new(scale, Cut * scale, IsProbability: true);

    public bool Allows(double change, double average) => change <= Change * Math.Max(Scale, Math.Abs(average));

    /// <summary>The tolerance of one shape, whose small weight lets it err this many times more.</summary>
    public Tolerance Loosened(double factor) =>
        this with
        {
            Scale = Math.Min(Scale * factor, double.MaxValue),
            Rarest = Math.Min(Rarest * factor, NeverRare),
        };
}
