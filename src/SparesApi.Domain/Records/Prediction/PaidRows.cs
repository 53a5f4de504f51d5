using System.Runtime.CompilerServices;
using SparesApi.Domain.Numerics;
using SparesApi.Domain.Records.Quadrature;

namespace SparesApi.Domain.Records.Prediction;

/// <summary>
/// One forecast's use of a table. It pays once for each row, whoever computed it, so that a refusal never depends on
/// what was asked before.
/// </summary>
internal sealed class PaidRows(RenewalTable table, Allowance budget)
{
    private const int Bits = 64;

    private readonly RowPages _rows = table.Computed;
    private readonly ulong[] _paid = new ulong[(table.Rows / Bits) + 2];

    public RenewalTable Table => table;

    /// <summary>Up to <see cref="Lagrange.MaxPoints"/> rows running.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<RenewalRow> From(int first, int count)
    {
        var index = first - table.FirstRow;
        var (word, bit) = (index >> 6, index & (Bits - 1));
        var paid = (_paid[word] >> bit) | (_paid[word + 1] << 1 << (Bits - 1 - bit));
        if ((~paid & ((1UL << count) - 1)) != 0)
        {
            Pay(index, count);
        }

        return _rows.From(index, count);
    }

    [MethodImpl(Kernel.Optimised)]
    private void Pay(int first, int count)
    {
        for (var index = first; index < first + count; index++)
        {
            if ((_paid[index >> 6] & (1UL << index)) == 0)
            {
                ref readonly var row = ref table.RowAt(index + table.FirstRow);
                budget.Spend(row.Work, "horizon", Refusal.SmallerFleet);
                budget.Keep(8.0 * row.Numbers);
                _paid[index >> 6] |= 1UL << index;
            }
        }
    }
}
