using System.Runtime.CompilerServices;
using SparesApi.Domain.Numerics;
using SparesApi.Domain.Records.Counts;
using SparesApi.Domain.Records.Quadrature;

namespace SparesApi.Domain.Records.Prediction;

/// <summary>A fleet's failures under one life.</summary>
internal abstract class FleetCount(Cumulants cumulants)
{
    /// <summary>A stock this many variances' roots below the mean, and a few units more, always runs out.</summary>
    private const double SureVariances = 150;
    private const double SureUnits = 10;

    public Cumulants Cumulants { get; } = cumulants;

    /// <summary>P(N &gt; stock).</summary>
    public Approximation Exceeds(long stock) => IsSureToExceed(stock) ? new(1) : UnsureRisk(stock);

    /// <summary>E[(N − stock)⁺].</summary>
    public double Shortage(long stock) => IsSureToExceed(stock) ? Cumulants.Mean - stock : UnsureShortage(stock);

    /// <summary>
    /// Does now what a tail will need, if that is little, while the rate's weights are still at hand.
    /// </summary>
    public virtual FleetCount Readied() => this;

    protected abstract Approximation UnsureRisk(long stock);

    protected abstract double UnsureShortage(long stock);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsSureToExceed(long stock)
    {
        var margin = Cumulants.Mean - stock - SureUnits;
        return margin > 0 && margin * margin > SureVariances * Cumulants.Variance;
    }

    /// <summary>A count for which its cumulants suffice.</summary>
    public sealed class Expanded(Cumulants cumulants, SmoothCount smooth) : FleetCount(cumulants)
    {
        protected override Approximation UnsureRisk(long stock) => smooth.Exceeds(stock);

        protected override double UnsureShortage(long stock) => smooth.Shortage(stock);
    }

    /// <summary>A count that is convolved when it is first asked for a tail.</summary>
    public sealed class Convolved(Cumulants cumulants, FleetModel model, double shift) : FleetCount(cumulants)
    {
        /// <summary>Nearly every count of a lower mean is asked for its tail sooner or later.</summary>
        private const double SmallMean = 12;

        private long _first;
        private double[]? _tails;

        public override FleetCount Readied()
        {
            if (Cumulants.Mean < SmallMean)
            {
                Tails();
            }

            return this;
        }

        [MethodImpl(Kernel.Optimised)]
        protected override Approximation UnsureRisk(long stock)
        {
            var tails = Tails();
            return new(
                stock < _first ? 1
                : stock - _first < tails.Length ? tails[stock - _first]
                : 0
            );
        }

        [MethodImpl(Kernel.Optimised)]
        protected override double UnsureShortage(long stock)
        {
            var (tails, sum) = (Tails(), 0.0);
            if (stock <= _first)
            {
                return Math.Max(0, Cumulants.Mean - stock);
            }

            foreach (var tail in tails.AsSpan((int)Math.Min(stock - _first, tails.Length)))
            {
                sum += tail;
            }

            return sum;
        }

        private double[] Tails()
        {
            if (_tails is null)
            {
                (_first, _tails) = model.Convolve(shift);
            }

            return _tails;
        }
    }
}
