using SellingInteractive.Catalogs;
using SellingInteractive.Cells;
using SellingInteractive.Input;
using SellingInteractive.Json;
using SellingInteractive.Tables;
using SellingInteractive.Tables.Detection;
using SellingInteractive.Text;

namespace SellingInteractive;

/// <summary>Tells an input's format and hands it to that format's reader.</summary>
internal static class FormatReader
{
    public static Market ReadMarket(InputFile file, ReadOptions options, CancellationToken cancellation)
    {
        using var unpacked = Package.Unpack(file, ref options, cancellation);
        file = unpacked ?? file;
        var parts = Catalog.Around(options, left => ReadParts(file, left, cancellation), cancellation);
        return parts.Rounded(options).ToMarket(options, file);
    }

    public static Outcome ReadOutcome(InputFile file, Action<string> warn)
    {
        var options = new ReadOptions { Surface = Surface.None };
        using var unpacked = Package.Unpack(file, ref options, default);
        file = unpacked ?? file;
        using var book = Workbook.Open(file, options, default);
        if (book is not null)
        {
            var sheets = book.Sheets.Where(sheet => sheet.IsVisible).Select(sheet => new SheetRows(book, sheet, default));
            return PriceTable.Read(file, sheets, warn);
        }

        var text = new TextFile(file, options, default);
        file.Warnings.ForEach(warning => warn(warning.ToString()));
        return TextFormats.Of(text) == TextFormat.Json
            ? OutcomeJson.Read(JsonText.From(text))
            : PriceTable.Read(file, [Separators.Open(text, options, default)], warn);
    }

    private static MarketParts ReadParts(InputFile file, ReadOptions options, CancellationToken cancellation)
    {
        if (TableFile.ReadWorkbook(file, options, null, cancellation) is { } sheet)
        {
            return sheet;
        }

        var text = new TextFile(file, options, cancellation);
        return TextFormats.Of(text) switch
        {
            TextFormat.MarketText => MarketTextReader.Read(
                text.OpenLines,
                file.Name,
                options with
                {
                    BaseFolder = file.Folder ?? options.BaseFolder,
                    BudgetsFile = options.BudgetsFile is { } budgets ? FilePaths.Full(budgets, options.BaseFolder) : null,
                    SuppliesFile = options.SuppliesFile is { } supplies ? FilePaths.Full(supplies, options.BaseFolder) : null,
                },
                cancellation
            ),
            TextFormat.Json => ReadJson(text, options, cancellation),
            _ => TableFile.ReadSeparated(text, options, null, cancellation),
        };
    }

    private static MarketParts ReadJson(TextFile text, ReadOptions options, CancellationToken cancellation)
    {
        if (options.NeedsTable)
        {
            throw text.File.Refusal(ReadOptions.NoTable);
        }

        JsonCensus.RefuseIfTooLarge(text, cancellation);
        return MarketJsonReader.Read(JsonText.From(text), options, cancellation);
    }
}
