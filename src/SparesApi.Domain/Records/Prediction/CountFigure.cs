using System.Runtime.CompilerServices;
using SparesApi.Domain.Numerics;
using SparesApi.Domain.Records.Counts;
using SparesApi.Domain.Records.Quadrature;

namespace SparesApi.Domain.Records.Prediction;

/// <summary>A figure under one life, and the risk of its stock if it has one.</summary>
internal readonly record struct Reading(Approximation Figure, double Risk = 0);

/// <summary>A figure of a fleet's count that is to be averaged over lives.</summary>
internal abstract record CountFigure
{
    /// <summary>The figure where nothing fails, which it tends to as the rate falls.</summary>
    public virtual double OfNoFailure => 0;

    public abstract Reading Of(FleetCount count);

    /// <summary>How far the figure can be from <see cref="OfNoFailure"/> at this rate or any lower one.</summary>
    public virtual double Reach(FleetCount count, double figure) => figure;

    /// <summary>
    /// How far the figure may stray, on average, from a smooth curve through its values at two neighbouring rates,
    /// between which the risk jumps by more than <see cref="Tolerance.ResolvedJump"/>.
    /// </summary>
    public virtual double Hidden(FleetCount lower, FleetCount higher, double jump) => 0;

    /// <summary>P(N &gt; stock), which for a large fleet is nearly a step in the rate.</summary>
    public sealed record Exceeding(long Stock, RateDrift? Drift) : CountFigure
    {
        [MethodImpl(Kernel.Optimised)]
        public override Reading Of(FleetCount count)
        {
            var risk = Drift is { } drift ? new(drift.Of(count.Cumulants).Beyond(Stock).Risk) : count.Exceeds(Stock);
            return new(risk, risk.Value);
        }

        public override double Hidden(FleetCount lower, FleetCount higher, double jump) => jump / 2;
    }

    /// <summary>E[(N − stock)⁺], which has a kink where the risk has its step.</summary>
    public sealed record Shortage(long Stock, RateDrift? Drift) : CountFigure
    {
        [MethodImpl(Kernel.Optimised)]
        public override Reading Of(FleetCount count)
        {
            var (risk, missing) = Drift is { } drift
                ? drift.Of(count.Cumulants).Beyond(Stock)
                : (count.Exceeds(Stock).Value, count.Shortage(Stock));
            return new(new(missing), risk);
        }

        public override double Hidden(FleetCount lower, FleetCount higher, double jump) =>
            (Drift?.Factor ?? 1) * (higher.Cumulants.Mean - lower.Cumulants.Mean) / 24;
    }

    /// <summary>Var[N] under each life alone.</summary>
    public sealed record OwnVariance : CountFigure
    {
        [MethodImpl(Kernel.Optimised)]
        public override Reading Of(FleetCount count) => new(new(count.Cumulants.Variance));

        public override double Reach(FleetCount count, double figure) => Math.Max(figure, count.Cumulants.Mean);
    }

    /// <summary>E[N − pivot].</summary>
    public sealed record Offset(double Pivot) : CountFigure
    {
        public override double OfNoFailure => -Pivot;

        [MethodImpl(Kernel.Optimised)]
        public override Reading Of(FleetCount count) => new(new(count.Cumulants.Mean - Pivot));

        public override double Reach(FleetCount count, double figure) => count.Cumulants.Mean;
    }

    /// <summary>E[(N − pivot)²].</summary>
    public sealed record Square(double Pivot) : CountFigure
    {
        public override double OfNoFailure => Pivot * Pivot;

        [MethodImpl(Kernel.Optimised)]
        public override Reading Of(FleetCount count) => new(new(count.Cumulants.About(Pivot).M2));

        public override double Reach(FleetCount count, double figure) =>
            count.Cumulants.About(0).M2 + (2 * Pivot * count.Cumulants.Mean);
    }
}
