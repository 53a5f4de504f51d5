using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics;
using SparesApi.Domain.Lifetimes;
using SparesApi.Domain.Numerics;
using SparesApi.Domain.Records.Counts;
using SparesApi.Domain.Records.Posterior;
using SparesApi.Domain.Records.Quadrature;
using SparesApi.Domain.Renewal;

namespace SparesApi.Domain.Records.Prediction;

/// <summary>
/// The failures of one new Weibull unit of scale 1 over any time, interpolated between rows from the exact engine. The
/// rate only rescales time, so one table serves every rate and age of its shape.
/// </summary>
/// <remarks>
/// Rows stand at equal steps of shape × ln t + 2√(t / mean) / cv, in which each P(N = r) is about equally smooth at all
/// times; at the lowest shapes the first term counts for more. They are computed when first needed and never change.
/// </remarks>
internal sealed class RenewalTable
{
    public const string Shapes = "0.1 to 100";

    /// <summary>With six points, rows this close interpolate a probability to about 1e-6.</summary>
    private const double RowsPerUnit = 4;

    /// <summary>Below this shape a tail lengthens so fast with the hazard that the rows must stand closer.</summary>
    private const double LowShape = 0.29;

    /// <summary>After this many mean lives a single unit's count is near enough to normal to need no rows.</summary>
    private const double MostLives = 1000;

    /// <summary>Below this ln(t^shape) a third failure has a chance of less than 1e-9, and is left out.</summary>
    private const double ShortLogHazard = -7;

    /// <summary>When the shared tables hold more numbers than this (32 MB), they are dropped and begun again.</summary>
    private const long MaxSharedNumbers = 4_000_000;

    private static readonly ConcurrentDictionary<double, RenewalTable> SharedTables = new();
    private static long _sharedNumbers;

    private readonly StandardLaw _law;
    private readonly bool _isShared;
    private readonly double _logFactor;
    private readonly double _rootFactor;
    private readonly double _secondFailure;
    private readonly Cumulants _perTime;
    private readonly double _logLastTime;

    private RenewalTable(double shape, bool isShared)
    {
        (Shape, _law, _isShared) = (shape, Lifetime.Weibull(shape, 1).Law, isShared);
        var variation = _law.StandardDeviation / _law.Mean;
        var crowding = Math.Max(1, Math.Pow(LowShape / shape, 1.5));
        (_logFactor, FirstRow) = (
            crowding * shape,
            (int)(ShortLogHazard * RowsPerUnit * crowding) - Lagrange.MaxPoints
        );
        _rootFactor = 2 / (Math.Sqrt(_law.Mean) * Math.Min(variation, 1.5));
        _secondFailure = Math.Exp(
            (2 * SpecialFunctions.GammaLn(1 + shape)) - SpecialFunctions.GammaLn(1 + (2 * shape))
        );
        _perTime = LongRunCumulants(shape);

        // By then a narrow life's ripple has died away, and all cumulants grow in proportion to the time.
        var lives = Math.Max(1.5 / (variation * variation), 200 * Math.Min(variation, 6));
        SteadyRow = (int)Position(Math.Log(lives * _law.Mean));
        LogSteadyTime = LogTimeOf(SteadyRow);
        _logLastTime = Math.Log(Math.Max(lives, MostLives) * _law.Mean);
        Rows = (int)Position(_logLastTime) - FirstRow + Lagrange.MaxPoints;
        Computed = new(Rows);
        Account(Rows);
    }

    public double Shape { get; }

    public MatureTable Mature => field ??= _isShared ? MatureTable.Shared(Shape) : new(Shape);

    /// <summary>The row from which all cumulants grow in proportion to the time.</summary>
    public int SteadyRow { get; }

    public double LogSteadyTime { get; }

    public int FirstRow { get; }

    public int Rows { get; }

    /// <summary>The rows that <see cref="RowAt"/> was asked for, counted from <see cref="FirstRow"/>.</summary>
    public RowPages Computed { get; }

    /// <summary>About the memory that the table takes beside its rows.</summary>
    public int IndexBytes => 8 * Rows;

    public static bool Covers(double shape) => shape is >= 0.1 and <= 100;

    /// <summary>The table of a shape that other calculations will want too.</summary>
    public static RenewalTable Shared(double shape) => SharedTables.GetOrAdd(shape, key => new(key, isShared: true));

    public static RenewalTable Unshared(double shape) => new(shape, isShared: false);

    /// <summary>Past the last row only the cumulants are known.</summary>
    public bool HasProbabilities(double logTime) => logTime <= _logLastTime;

    /// <summary>Whether a time is too short for the rows, and has its first two failures from a series.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsShort(double logTime) => Shape * logTime < ShortLogHazard;

    /// <summary>
    /// Where times lie among the rows; or for short ones P(N ≥ 1), and P(N ≥ 2) from the first term of its series.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Vector256<double> Position, Vector256<double> Once, Vector256<double> Twice) Locate(
        Vector256<double> logTimes
    )
    {
        // One exponential gives a short time's hazard, and any other time's root.
        var logHazards = Shape * logTimes;
        var isShort = Vector256.LessThan(logHazards, Vector256.Create(ShortLogHazard));
        var power = InlineMath.Exp(Vector256.ConditionalSelect(isShort, logHazards, 0.5 * logTimes));
        var once = power * (Vector256<double>.One - (power * (Vector256.Create(0.5) - (power * (1.0 / 6)))));
        return (RowsPerUnit * ((_logFactor * logTimes) + (_rootFactor * power)), once, _secondFailure * once * once);
    }

    /// <summary>The cumulants at a time past the steady row's, from that row's.</summary>
    public Cumulants Extended(Cumulants steady, double logTime) =>
        steady.Plus(Math.Exp(logTime) - Math.Exp(LogSteadyTime), _perTime);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly RenewalRow RowAt(int row)
    {
        if (!Computed.Has(row - FirstRow))
        {
            Compute(row);
        }

        return ref Computed.From(row - FirstRow, 1)[0];
    }

    /// <summary>The growth of the count's cumulants with time, from inverting the life's cumulant function.</summary>
    private static Cumulants LongRunCumulants(double shape)
    {
        var logMean = SpecialFunctions.GammaLn(1 + (1 / shape));
        double Moment(int k) => Math.Exp(SpecialFunctions.GammaLn(1 + (k / shape)) - (k * logMean));
        var (_, c2, c3, c4, c5) = new Moments(1, Moment(2), Moment(3), Moment(4), Moment(5)).ToCumulants(0);
        var third = (3 * c2 * c2) - c3;
        var fourth = (15 * c2 * c2 * c2) - (10 * c2 * c3) + c4;
        var fifth = (105 * c2 * c2 * ((c2 * c2) - c3)) + (10 * c3 * c3) + (15 * c2 * c4) - c5;
        return default(Cumulants).Plus(Math.Exp(-logMean), new(1, c2, third, fourth, fifth));
    }

    private double Position(double logTime) =>
        RowsPerUnit * ((_logFactor * logTime) + (_rootFactor * Math.Exp(logTime / 2)));

    /// <summary>Newton's method from above, where it cannot overshoot a convex function.</summary>
    private double LogTimeOf(int row)
    {
        var level = row / RowsPerUnit;
        var logTime = Math.Min(level / _logFactor, 2 * Math.Log(Math.Max(1, level / _rootFactor)));
        var step = 1.0;
        while (step > 1e-12)
        {
            var slope = _logFactor + (_rootFactor * Math.Exp(logTime / 2) / 2);
            step = ((Position(logTime) / RowsPerUnit) - level) / slope;
            logTime -= step;
        }

        return logTime;
    }

    private void Compute(int row)
    {
        // A row of an unlikely life may hold more failures than an answer is allowed, so it has a budget of its own.
        var own = new WorkBudget();
        var count = new RenewalProcess(_law, Math.Exp(LogTimeOf(row)), Floor: 1e-14).Counts(own);
        var computed = new RenewalRow(count, own.Spent);
        Account(computed.Numbers);
        Computed.Write(row - FirstRow, computed);
    }

    private void Account(int numbers)
    {
        if (_isShared && Interlocked.Add(ref _sharedNumbers, numbers) > MaxSharedNumbers)
        {
            Interlocked.Exchange(ref _sharedNumbers, 0);
            SharedTables.Clear();
        }
    }
}
