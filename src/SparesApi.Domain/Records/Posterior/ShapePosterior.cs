using System.Runtime.CompilerServices;
using MathNet.Numerics.Interpolation;
using SparesApi.Domain.Numerics;
using SparesApi.Domain.Records.Quadrature;

namespace SparesApi.Domain.Records.Posterior;

/// <summary>
/// The posterior of the shape, and averages over it by a trapezoid rule that halves its step as needed.
/// </summary>
/// <remarks>
/// The rule's variable is the angle φ of ln(shape) = middle − radius × cos φ, which crowds the nodes at the prior's two
/// cuts. All records share this one lattice of shapes, and so the tables that belong to them.
/// </remarks>
internal sealed class ShapePosterior
{
    /// <summary>The lattice's last index, at φ = π.</summary>
    private const int End = 1 << 22;

    /// <summary>Shapes whose log-density lies this far below the peak's are left out of the first survey.</summary>
    private const double Depth = 23;

    private const int MaxNodes = 20_000;

    private static readonly double Middle = Math.Log(0.3 * 20) / 2;
    private static readonly double Radius = Math.Log(20 / 0.3) / 2;

    private readonly Dictionary<int, ShapeNode> _nodes = [];
    private readonly Dictionary<int, Approximation> _values = [];
    private readonly Func<double, RatePosterior> _atShape;
    private readonly (double Mean, double Deviation) _logShape;
    private readonly RatePosterior? _fixed;
    private int _first;
    private int _last = End;
    private int _stride = End / 8;
    private int _peak;
    private double _logMass;

    public ShapePosterior(SortedRecords records, ShapePrior prior, HandbookPrior? handbook, Allowance budget)
    {
        _atShape = shape => new(records, handbook, shape, budget);
        if (prior.Known is { } shape)
        {
            _fixed = _atShape(shape);
            return;
        }

        var (low, high) = (Math.Log(prior.Low), Math.Log(prior.High));
        _logShape = ((low + high) / 2, (high - low) / 2 / StandardNormal.Quantile(0.95));
        Survey();
    }

    /// <summary>The likeliest shape.</summary>
    public RatePosterior Likeliest => _fixed ?? At(_peak).Rates;

    /// <summary>The likeliest shape, and one on either side at about one and a half deviations.</summary>
    public IEnumerable<RatePosterior> Typical =>
        _fixed is null
            ? Indices(Math.Max(0, _peak - _stride), Math.Min(End, _peak + _stride), _stride).Select(i => At(i).Rates)
            : [_fixed];

    /// <summary>The average of a figure; it is told how much more error than others its own shape can bear.</summary>
    public Approximation Average(Func<RatePosterior, double, Approximation> figure, Tolerance tolerance)
    {
        if (_fixed is not null)
        {
            return figure(_fixed, 1);
        }

        var values = _values;
        values.Clear();
        [MethodImpl(Kernel.Optimised)]
        Approximation ValueAt(int index)
        {
            if (!values.TryGetValue(index, out var value))
            {
                var share = Share(index, _stride);
                var isNegligible = tolerance.IsProbability && share <= tolerance.Negligible;
                values[index] = value = isNegligible ? new(0, 1) : figure(At(index).Rates, Math.Max(1, 0.05 / share));
            }

            return value;
        }

        var first = Boundary(-_stride, ValueAt, tolerance);
        var last = Boundary(_stride, ValueAt, tolerance);
        var coarse = Sum(first, last, _stride, ValueAt, tolerance).Mean.Value;
        for (var stride = _stride / 2; stride > 0 && (last - first) / stride < MaxNodes; stride /= 2)
        {
            if (tolerance.IsProbability && stride < _stride / 4)
            {
                FillLevels(values, first, last, stride, tolerance.Negligible);
            }

            var (fine, unresolved) = Sum(first, last, stride, ValueAt, tolerance);
            var change = Math.Max(Math.Abs(fine.Value - coarse), unresolved);
            if (tolerance.Allows(change, fine.Value))
            {
                return fine + new Approximation(0, change + (2 * tolerance.Negligible));
            }

            coarse = fine.Value;
        }

        throw Refusal.OutOfReach();
    }

    /// <summary>The shapes below which these shares of the posterior lie, from a spline of its log-density.</summary>
    public double[] Quantiles(double[] shares)
    {
        const int Cells = 400;
        if (_fixed is not null)
        {
            return Array.ConvertAll(shares, _ => _fixed.Shape);
        }

        var indices = Indices(_first, _last, _stride / 2).ToArray();
        var spline = CubicSpline.InterpolateNaturalSorted(
            Array.ConvertAll(indices, LogShapeAt),
            Array.ConvertAll(indices, index => At(index).LogDensity - _logMass)
        );
        var (start, width) = (LogShapeAt(_first), (LogShapeAt(_last) - LogShapeAt(_first)) / Cells);
        var below = new double[Cells + 1];
        for (var i = 0; i < Cells; i++)
        {
            below[i + 1] = below[i] + Math.Exp(spline.Interpolate(start + ((i + 0.5) * width)));
        }

        return Array.ConvertAll(shares, share =>
        {
            var wanted = share * below[Cells];
            var cell = Math.Max(0, Array.FindIndex(below, mass => mass >= wanted) - 1);
            return Math.Exp(start + (width * (cell + ((wanted - below[cell]) / (below[cell + 1] - below[cell])))));
        });
    }

    private static double LogShapeAt(int index) => Middle - (Radius * double.CosPi((double)index / End));

    private static IEnumerable<int> Indices(int first, int last, int stride) =>
        Enumerable.Range(0, ((last - first) / stride) + 1).Select(i => first + (i * stride));

    /// <summary>
    /// A large fleet's risk can be a step in the shape. A new node between two at which it is all but 0, or all but 1,
    /// takes their value, so that only the step itself costs more counts.
    /// </summary>
    private static void FillLevels(
        Dictionary<int, Approximation> values,
        int first,
        int last,
        int stride,
        double margin
    )
    {
        for (var index = first + stride; index < last; index += 2 * stride)
        {
            var (left, right) = (values[index - stride], values[index + stride]);
            if (Math.Max(left.Value, right.Value) <= margin || Math.Min(left.Value, right.Value) >= 1 - margin)
            {
                values[index] = 0.5 * (left + right);
            }
        }
    }

    /// <summary>Narrows the range and halves the step until the lattice resolves the posterior itself.</summary>
    private void Survey()
    {
        var coarseLogMass = double.NaN;
        while (_stride > 1 && (_last - _first) / _stride < MaxNodes)
        {
            var indices = Indices(_first, _last, _stride).ToArray();
            var top = _logMass = indices.Max(index => At(index).LogDensity);
            var likely = Array.FindAll(indices, index => At(index).LogDensity >= top - Depth);
            (_first, _last) = (Math.Max(0, likely[0] - _stride), Math.Min(End, likely[^1] + _stride));
            _logMass += Math.Log(indices.Sum(index => Share(index, _stride)));
            var isSpread = indices.All(index => Share(index, _stride) <= 0.33);
            if (isSpread && Math.Abs(_logMass - coarseLogMass) < 2e-3)
            {
                _stride *= 2;
                (_first, _last) = (_first / _stride * _stride, Scratch.RoundUp(_last, _stride));
                _peak = Indices(_first, _last, _stride).MaxBy(index => Share(index, _stride));
                return;
            }

            (coarseLogMass, _stride) = (_logMass, _stride / 2);
        }

        throw Refusal.OutOfReach();
    }

    /// <summary>
    /// The outermost node on one side that is likely enough, or whose figure is large enough, to count.
    /// </summary>
    private int Boundary(int step, Func<int, Approximation> valueAt, Tolerance tolerance)
    {
        var index = step < 0 ? _first : _last;
        while (index != _peak && Share(index - step, _stride) <= tolerance.Rarest)
        {
            index -= step;
        }

        while (index is > 0 and < End && Share(index, _stride) * Math.Abs(valueAt(index).Value) > tolerance.Negligible)
        {
            index += step;
        }

        return index;
    }

    /// <summary>
    /// The rule's mean, and the error that steps in a probability between neighbouring nodes may hide.
    /// </summary>
    [MethodImpl(Kernel.Optimised)]
    private (Approximation Mean, double Unresolved) Sum(
        int first,
        int last,
        int stride,
        Func<int, Approximation> valueAt,
        Tolerance tolerance
    )
    {
        var (sum, mass, unresolved) = (default(Approximation), 0.0, 0.0);
        var (previous, previousShare) = (valueAt(first).Value, 0.0);
        for (var index = first; index <= last; index += stride)
        {
            var (value, share) = (valueAt(index), Share(index, stride));
            var jump = Math.Abs(value.Value - previous);
            if (tolerance.IsProbability && jump > Tolerance.ResolvedJump)
            {
                unresolved += jump * Math.Max(share, previousShare) / 2;
            }

            (sum, mass) = (sum + (share * value), mass + share);
            (previous, previousShare) = (value.Value, share);
        }

        return (1 / mass * sum, unresolved);
    }

    /// <summary>
    /// A node's weight. At the two cuts sin φ is 0, and Euler and Maclaurin's first term takes its place.
    /// </summary>
    [MethodImpl(Kernel.Optimised)]
    private double Share(int index, int stride)
    {
        var (node, step) = (At(index), Math.PI * stride / End);
        return node.DensityOver(_logMass) * step * (index is 0 or End ? step / 12 : node.Sine);
    }

    [MethodImpl(Kernel.Optimised)]
    private ShapeNode At(int index)
    {
        if (!_nodes.TryGetValue(index, out var node))
        {
            var logShape = LogShapeAt(index);
            var rates = _atShape(Math.Exp(logShape));
            var logDensity =
                rates.LogMass + StandardNormal.LogDensity((logShape - _logShape.Mean) / _logShape.Deviation);
            _nodes[index] = node = double.IsFinite(logDensity)
                ? new(rates, logDensity, double.SinPi((double)index / End))
                : throw Refusal.OutOfReach();
        }

        return node;
    }

    private sealed record ShapeNode(RatePosterior Rates, double LogDensity, double Sine)
    {
        private (double LogMass, double Density) _last = (double.NaN, 0);

        /// <summary>The mass changes only during the survey, so this is nearly always known.</summary>
        public double DensityOver(double logMass) =>
            (_last.LogMass == logMass ? _last : _last = (logMass, Math.Exp(LogDensity - logMass))).Density;
    }
}
