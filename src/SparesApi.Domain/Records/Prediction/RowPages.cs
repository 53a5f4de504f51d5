using System.Runtime.CompilerServices;
using SparesApi.Domain.Records.Quadrature;

namespace SparesApi.Domain.Records.Prediction;

/// <summary>The rows of a table that are computed so far, which threads share without locks.</summary>
/// <remarks>
/// Each page repeats the first rows of the next, so that one page holds all the rows of an interpolation. Two threads
/// may write a row at once, since they write the same figures.
/// </remarks>
internal sealed class RowPages(int rows)
{
    private const int PageRows = 32;

    private readonly RenewalRow[]?[] _pages = new RenewalRow[(rows / PageRows) + 1][];
    private readonly uint[] _written = new uint[(rows / PageRows) + 1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(int index) => (Volatile.Read(ref _written[(uint)index / PageRows]) & (1U << index)) != 0;

    /// <summary>Up to <see cref="Lagrange.MaxPoints"/> rows running, all of which were written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<RenewalRow> From(int index, int count) =>
        new(_pages[(uint)index / PageRows], index & (PageRows - 1), count);

    public void Write(int index, in RenewalRow row)
    {
        var (page, place) = Math.DivRem(index, PageRows);
        PageAt(page)[place] = row;
        if (page > 0 && place < Lagrange.MaxPoints)
        {
            PageAt(page - 1)[PageRows + place] = row;
        }

        Interlocked.Or(ref _written[page], 1U << place);
    }

    private RenewalRow[] PageAt(int page) =>
        LazyInitializer.EnsureInitialized(ref _pages[page], () => new RenewalRow[PageRows + Lagrange.MaxPoints]);
}
