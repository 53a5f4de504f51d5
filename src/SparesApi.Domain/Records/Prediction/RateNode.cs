using System.Runtime.CompilerServices;
using SparesApi.Domain.Numerics;
using SparesApi.Domain.Records.Posterior;

namespace SparesApi.Domain.Records.Prediction;

/// <summary>The rates of one shape that lie a whole number of units from the likeliest.</summary>
internal sealed record RateLattice(RatePosterior Rates, FleetModel Fleet, double Unit);

/// <summary>One rate of a lattice. Its dearer parts are computed only if they are asked for.</summary>
/// <remarks>A rule moves from each node to one nearby, so the nodes are linked in order and need no index.</remarks>
internal sealed class RateNode(RateLattice lattice, long index)
{
    private RateNode? _lower;
    private RateNode? _higher;
    private double _density = double.NaN;
    private (double Below, double Above) _split = (double.NaN, double.NaN);
    private CountFigure? _figure;
    private Reading _reading;

    public long Index => index;

    public double Density
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => double.IsNaN(_density) ? _density = lattice.Rates.Density(LogRate) : _density;
    }

    public (double Below, double Above) Split
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => double.IsNaN(_split.Below) ? _split = lattice.Rates.Split(LogRate) : _split;
    }

    public FleetCount Count
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => field ??= lattice.Fleet.At(LogRate).Readied();
    }

    private double LogRate => lattice.Rates.Mode + (index * lattice.Unit);

    /// <summary>The last figure is kept, because every halving of a rule's step reads it again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Reading Read(CountFigure figure)
    {
        if (!ReferenceEquals(figure, _figure))
        {
            _reading = figure.Of(Count);
            _figure = figure;
        }

        return _reading;
    }

    /// <summary>The node that lies so many units higher, or lower if they are negative.</summary>
    [MethodImpl(Kernel.Optimised)]
    public RateNode Beside(long units)
    {
        var (node, wanted) = (this, index + units);
        while (units > 0 && node._higher is { } higher && higher.Index <= wanted)
        {
            node = higher;
        }

        while (units < 0 && node._lower is { } lower && lower.Index >= wanted)
        {
            node = lower;
        }

        if (node.Index == wanted)
        {
            return node;
        }

        var added = new RateNode(lattice, wanted);
        (added._lower, added._higher) = units > 0 ? (node, node._higher) : (node._lower, node);
        added._lower?._higher = added;
        added._higher?._lower = added;
        return added;
    }
}
