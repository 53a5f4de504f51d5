using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SparesApi.Domain.Numerics;

namespace SparesApi.Domain.Records.Prediction;

/// <summary>For each cohort, the chances of the ways in which its units can go through the horizon.</summary>
/// <remarks>
/// A row begins as the chances of a first failure at each node of a rule, then at once, then never. Once it is folded,
/// the nodes that leave too little time for the table are gone, and it ends with <see cref="Others"/> chances: a first
/// failure at once, and 0, 1, 2 or 3 failures in all.
/// </remarks>
internal sealed class ChanceRows
{
    public const int Others = 5;

    private double[] _chances = [];
    private int _width;

    public void Reset(int cohorts, int nodes)
    {
        _width = Scratch.RoundUp(nodes + Others, Vector256<double>.Count);
        if (_chances.Length < cohorts * _width)
        {
            _chances = new double[cohorts * _width];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Of(int cohort, int length) => _chances.AsSpan(cohort * _width, length);
}
