using SparesApi.Requests;

namespace SparesApi.Tables;

/// <summary>A table's columns and its way of writing.</summary>
/// <param name="Headers">As written, without the result columns of an earlier answer.</param>
/// <param name="Fields">The field under each header, or null for a column that is only carried through.</param>
/// <param name="Separator">Between the cells of a CSV line.</param>
/// <param name="Numbers">How numbers are written in text.</param>
internal sealed record TableLayout(string[] Headers, Field?[] Fields, char Separator, NumberForm Numbers)
{
    public const string ResultPrefix = "result.";
}
