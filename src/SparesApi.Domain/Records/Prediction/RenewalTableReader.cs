using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SparesApi.Domain.Numerics;
using SparesApi.Domain.Records.Counts;
using SparesApi.Domain.Records.Quadrature;

namespace SparesApi.Domain.Records.Prediction;

/// <summary>
/// Reads a new unit's count from a <see cref="RenewalTable"/> at several times, a vector of them at once.
/// </summary>
internal sealed class RenewalTableReader
{
    /// <summary>
    /// For each time: its logarithm, its first row, P(N ≥ 1) and P(N ≥ 2) if it is short, and the weights.
    /// </summary>
    private const int LogTime = 0;
    private const int FirstRow = 1;
    private const int Once = 2;
    private const int Twice = 3;
    private const int FirstWeight = 4;

    private double[] _fields = [];
    private int _points;
    private PaidRows? _rows;

    private PaidRows Rows
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _rows ?? NotMoved();
    }

    /// <summary>Sets the times, as shares of a horizon. They fill whole vectors, and fall within each.</summary>
    [MethodImpl(Kernel.Optimised)]
    public void MoveTo(PaidRows rows, double logHorizon, ReadOnlySpan<double> logShares, int points)
    {
        (_rows, _points) = (rows, points);
        if (_fields.Length < (FirstWeight + points) * logShares.Length)
        {
            _fields = new double[(FirstWeight + points) * logShares.Length];
        }

        var shares = MemoryMarshal.Cast<double, Vector256<double>>(logShares);
        var fields = MemoryMarshal.Cast<double, Vector256<double>>(_fields.AsSpan());
        for (var i = 0; i < shares.Length; i++)
        {
            var block = fields.Slice(i * (FirstWeight + points), FirstWeight + points);
            block[LogTime] = shares[i] + Vector256.Create(logHorizon);
            (var position, block[Once], block[Twice]) = rows.Table.Locate(block[LogTime]);
            if (!rows.Table.IsShort(block[LogTime][0]))
            {
                block[FirstRow] = Lagrange.Weights(position, block[FirstWeight..]);
            }
        }
    }

    /// <summary>How many of the first times are long enough to need the table's rows. The times must fall.</summary>
    [MethodImpl(Kernel.Optimised)]
    public int LongTimes(int times)
    {
        var count = 0;
        while (count < times && !Rows.Table.IsShort(FieldsOf(count)[LogTime]))
        {
            count++;
        }

        return count;
    }

    /// <summary>Σ weight × P(N = 0), P(N = 1) and P(N = 2), over short times from this one on.</summary>
    [MethodImpl(Kernel.Optimised)]
    public (double None, double One, double Two) OverShortTimes(int first, ReadOnlySpan<double> weights)
    {
        var lanes = MemoryMarshal.Cast<double, Vector256<double>>(weights);
        var fields = MemoryMarshal.Cast<double, Vector256<double>>(_fields.AsSpan());
        var (all, once, twice) = (Vector256<double>.Zero, Vector256<double>.Zero, Vector256<double>.Zero);
        for (var i = first / Vector256<double>.Count; i < lanes.Length; i++)
        {
            var longLanes = Vector256.Create<double>(first - (i * Vector256<double>.Count));
            var isShort = Vector256.GreaterThanOrEqual(Vector256<double>.Indices, longLanes);
            var block = i * (FirstWeight + _points);
            all += Vector256.ConditionalSelect(isShort, lanes[i], default);
            once += Vector256.ConditionalSelect(isShort, lanes[i] * fields[block + Once], default);
            twice += Vector256.ConditionalSelect(isShort, lanes[i] * fields[block + Twice], default);
        }

        return (Vector256.Sum(all - once), Vector256.Sum(once - twice), Vector256.Sum(twice));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Cumulants CumulantsAt(int time)
    {
        var fields = FieldsOf(time);
        var table = Rows.Table;
        if (table.IsShort(fields[LogTime]) || fields[LogTime] > table.LogSteadyTime)
        {
            return CumulantsOffTheRows(time);
        }

        var rows = RowsOf(fields);
        var sum = default(SumOfFive);
        ref var weight = ref fields.BeforeWeights;
        foreach (ref readonly var row in rows)
        {
            weight = ref Unsafe.Add(ref weight, Vector256<double>.Count);
            sum.Add(weight, in row.Cumulants);
        }

        return sum.ToCumulants();
    }

    /// <summary>The counts that are not negligible at any time between two of the times.</summary>
    [MethodImpl(Kernel.Optimised)]
    public (int First, int Last) Counts(int shortest, int longest)
    {
        // The middle two rows of an interpolation stand on either side of its time.
        [MethodImpl(Kernel.Optimised)]
        RenewalRow? Beside(int time, int side) =>
            Rows.Table.IsShort(FieldsOf(time)[LogTime]) ? null : RowsOf(FieldsOf(time))[(_points / 2) - 1 + side];
        return (Beside(shortest, 0)?.First ?? 0, Math.Max(2, Beside(longest, 1)?.Last ?? 0));
    }

    /// <summary>
    /// Fills whole blocks with P(N = from + i) at one of the times. Interpolation can leave a negligible one just
    /// below 0.
    /// </summary>
    [MethodImpl(Kernel.Optimised)]
    public void Probabilities(int time, int from, Span<double> probabilities)
    {
        var fields = FieldsOf(time);
        if (Rows.Table.IsShort(fields[LogTime]))
        {
            probabilities.Clear();
            var (once, twice) = (fields[Once], fields[Twice]);
            (probabilities[-from], probabilities[1 - from], probabilities[2 - from]) = (1 - once, once - twice, twice);
            return;
        }

        var rows = RowsOf(fields);
        for (var column = 0; column < probabilities.Length; column += VectorBlock.Length)
        {
            Interpolate(rows, ref fields.BeforeWeights, from + column, probabilities.Slice(column, VectorBlock.Length));
        }
    }

    /// <summary>On its own, the loop keeps all that it needs in registers.</summary>
    [MethodImpl(Kernel.Optimised | MethodImplOptions.NoInlining)]
    private static void Interpolate(ReadOnlySpan<RenewalRow> rows, ref double weight, int from, Span<double> target)
    {
        var block = default(VectorBlock);
        foreach (ref readonly var row in rows)
        {
            weight = ref Unsafe.Add(ref weight, Vector256<double>.Count);
            row.AddTo(ref block, weight, from);
        }

        block.CopyTo(target, 0);
    }

    private static PaidRows NotMoved() => throw new InvalidOperationException("No times have been set.");

    [MethodImpl(Kernel.Optimised)]
    private Cumulants CumulantsOffTheRows(int time)
    {
        var fields = FieldsOf(time);
        var table = Rows.Table;
        if (!table.IsShort(fields[LogTime]))
        {
            return table.Extended(Rows.From(table.SteadyRow, 1)[0].Cumulants, fields[LogTime]);
        }

        var once = default(Moments).Plus(fields[Once] - fields[Twice], Moments.OfPoint(1));
        return once.Plus(fields[Twice], Moments.OfPoint(2)).ToCumulants(0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<RenewalRow> RowsOf(TimeFields fields) =>
        Rows.From(double.ConvertToIntegerNative<int>(fields[FirstRow]), _points);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TimeFields FieldsOf(int time)
    {
        var lane = time & (Vector256<double>.Count - 1);
        return new(_fields, ((time - lane) * (FirstWeight + _points)) + lane);
    }

    /// <summary>One time's fields, which lie a vector apart.</summary>
    private readonly struct TimeFields(double[] fields, int start)
    {
        /// <summary>A loop steps from here before each read, so that it never points past the last weight.</summary>
        public ref double BeforeWeights => ref fields[start + ((FirstWeight - 1) * Vector256<double>.Count)];

        public double this[int field] => fields[start + (field * Vector256<double>.Count)];
    }
}
