using SellingInteractive.Cells;
using SellingInteractive.Input;
using SellingInteractive.Json;
using SellingInteractive.Tables;
using SellingInteractive.Text;

namespace SellingInteractive;

/// <summary>Tells an input's format and hands it to that format's reader.</summary>
internal static class FormatReader
{
    public static Market ReadMarket(InputFile file, ReadOptions options, CancellationToken cancellation)
    {
        using var unpacked = Package.Unpack(file, ref options, cancellation);
        file = unpacked ?? file;
        if (TableFile.ReadWorkbook(file, options, null, cancellation) is { } sheet)
        {
            return sheet.Rounded(options).ToMarket(options, file);
        }

        var text = new TextFile(file, options, cancellation);
        var parts = TextFormats.Of(text) switch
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
        return parts.Rounded(options).ToMarket(options, file);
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
