using SellingInteractive.Input;

namespace SellingInteractive.Tables;

/// <summary>Opens the rows of a workbook or of separated text, and reads them as a table.</summary>
internal static class TableFile
{
    public static MarketParts ReadWorkbook(InputFile file, ReadOptions options, ProductList? declared, CancellationToken cancellation)
    {
        using var rows = SheetRows.Open(file, options, cancellation);
        return TableReader.Read(rows, options, declared);
    }

    public static MarketParts ReadSeparated(TextFile text, ReadOptions options, ProductList? declared, CancellationToken cancellation)
    {
        using var rows = new CsvRows(text, options, cancellation);
        return TableReader.Read(rows, options, declared);
    }

    public static bool IsWorkbook(InputFile file) =>
        file.Head(4) switch
        {
            [] => throw file.Refusal("the input is empty"),
            [0x50, 0x4B, 3, 4] => true,
            [0xD0, 0xCF, 0x11, 0xE0] => throw file.Refusal(
                "this is an old .xls workbook, or one with a password; save it as a plain .xlsx or as CSV"
            ),
            [0x1F, 0x8B, ..] => throw file.Refusal("this file is compressed with gzip; unpack it first"),
            _ => false,
        };
}
