using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SparesApi.Domain.Numerics;
using SparesApi.Domain.Records.Quadrature;

namespace SparesApi.Domain.Records.Posterior;

/// <summary>The posterior of the log rate ln θ, given the shape.</summary>
internal sealed class RatePosterior
{
    /// <summary>The density is followed until its logarithm has fallen by this much.</summary>
    private const double Depth = 26;

    /// <summary>Four Gauss points integrate a density whose logarithm falls by this much to 4e-6.</summary>
    private const double MaxFall = 3;

    private const int UsualEdges = 32;
    private const int MaxPanels = 400;

    private readonly RateLikelihood _likelihood;
    private readonly double _priorPower;
    private readonly double _priorLogRate;
    private readonly bool _hasHandbook;
    private readonly double[] _edges;
    private readonly double[] _below;
    private readonly double[] _above;

    public RatePosterior(SortedRecords records, HandbookPrior? handbook, double shape, Allowance budget)
    {
        _likelihood = new(records, shape, budget, MatureTable.Shared(shape));
        _hasHandbook = handbook is not null;
        var logExposure = Math.Log(_likelihood.Exposure);
        (_priorPower, _priorLogRate) = handbook is var (meanLife, failures)
            ? (failures, LogRateAt(Math.Log(meanLife) - records.LogUnit))
            : (0.5, -logExposure);

        // The gamma posterior's peak, as if all records were exact.
        var logPriorExposure = _hasHandbook ? Math.Log(_priorPower) - _priorLogRate : double.NegativeInfinity;
        var guess = Math.Log(records.Failures + _priorPower) - LogSum(logExposure, logPriorExposure);
        var peak = DensityTop.Find(LogJoint, guess, 0.1) ?? throw Refusal.OutOfProportion("observations");
        (Mode, Width, LogMass) = (peak.At, peak.Width, peak.Height);

        List<double> edges = new(UsualEdges) { Mode };
        AddEdges(edges, -1);
        edges.Reverse();
        AddEdges(edges, 1);
        _edges = [.. edges];
        (_below, _above) = (new double[_edges.Length], new double[_edges.Length]);
        LogMass += Math.Log(Accumulate());
    }

    public double Shape => _likelihood.Shape;

    public double Mode { get; }

    /// <summary>The standard deviation that the curvature at the mode implies.</summary>
    public double Width { get; }

    /// <summary>ln ∫ likelihood × prior: how well this shape explains the records.</summary>
    public double LogMass { get; }

    /// <summary>The log rate of a life with this ln(mean).</summary>
    public double LogRateAt(double logMeanLife) => Shape * (_likelihood.Mature.LogMean - logMeanLife);

    public double LogMeanLifeAt(double logRate) => _likelihood.Mature.LogMean - (logRate / Shape);

    public double Density(double logRate) => Math.Exp(LogJoint(logRate) - LogMass);

    /// <summary>The probabilities of a lower and of a higher log rate, each with its own digits.</summary>
    [MethodImpl(Kernel.Optimised)]
    public (double Below, double Above) Split(double logRate)
    {
        if (!(logRate > _edges[0] && logRate < _edges[^1]))
        {
            return logRate <= _edges[0] ? (0, 1) : (1, 0);
        }

        var edge = 1;
        while (_edges[edge] < logRate)
        {
            edge++;
        }

        var part = Integral(logRate, _edges[edge]);
        return (Math.Max(0, _below[edge] - part), Math.Min(1, _above[edge] + part));
    }

    private static double LogSum(double a, double b) => Math.Max(a, b) + Math.Log(1 + Math.Exp(-Math.Abs(a - b)));

    /// <summary>Both priors are gamma densities; Jeffreys' has the shape ½ and no exponential factor.</summary>
    [MethodImpl(Kernel.Optimised)]
    private double LogJoint(double logRate)
    {
        var excess = logRate - _priorLogRate;
        var logPrior = _priorPower * (_hasHandbook ? excess + 1 - Math.Exp(excess) : excess);
        return logPrior + _likelihood.Log(logRate);
    }

    /// <summary>Adds the ends of the panels on one side of the mode. They widen where the density allows.</summary>
    [MethodImpl(Kernel.Optimised)]
    private void AddEdges(List<double> edges, int direction)
    {
        var (at, height, width) = (Mode, LogMass, Math.Min(1.5 * Width, 1));
        for (var tries = 0; height > LogMass - Depth; tries++)
        {
            var next = tries < MaxPanels ? LogJoint(at + (direction * width)) : throw Refusal.OutOfReach();

            // The far tail holds so little that it may be rougher.
            if (height - next > MaxFall + Math.Max(0, LogMass - height - 10))
            {
                width /= 2;
                continue;
            }

            (at, height) = (at + (direction * width), next);
            edges.Add(at);

            // Toward higher rates the density ends in a cliff of width 1, which a wider panel could hide.
            width = direction > 0 ? Math.Min(1.3 * width, 1.5) : 1.5 * width;
        }
    }

    /// <summary>Fills in the probabilities on either side of each edge, and returns the mass that they share.</summary>
    [MethodImpl(Kernel.Optimised)]
    private double Accumulate()
    {
        Span<double> masses = stackalloc double[_edges.Length - 1];
        var total = 0.0;
        for (var i = 0; i < masses.Length; i++)
        {
            total += masses[i] = Integral(_edges[i], _edges[i + 1]);
        }

        for (var i = 0; i < masses.Length; i++)
        {
            _below[i + 1] = _below[i] + (masses[i] / total);
            _above[^(i + 2)] = _above[^(i + 1)] + (masses[^(i + 1)] / total);
        }

        return total > 0 && double.IsFinite(total) ? total : throw Refusal.OutOfReach();
    }

    /// <summary>Gauss's rule of four points.</summary>
    [MethodImpl(Kernel.Optimised)]
    private double Integral(double from, double to)
    {
        var points = Vector256.Create(0.06943184420297371, 0.33000947820757187, 0.6699905217924281, 0.9305681557970263);
        var logRates = Vector256.Create(from) + ((to - from) * points);
        var logLikelihoods = _likelihood.Log(logRates);
        var excess = logRates - Vector256.Create(_priorLogRate);
        var logPrior = _hasHandbook ? excess + Vector256<double>.One - InlineMath.Exp(excess) : excess;
        var densities = InlineMath.Exp((_priorPower * logPrior) + logLikelihoods - Vector256.Create(LogMass));
        const double Outer = 0.17392742256872692;
        return Vector256.Dot(Vector256.Create(Outer, 0.5 - Outer, 0.5 - Outer, Outer), densities) * (to - from);
    }
}
