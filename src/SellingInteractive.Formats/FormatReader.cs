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
        if (TableFile.IsWorkbook(file))
        {
            return TableFile.ReadWorkbook(file, options, null, cancellation).ToMarket(options, file);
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
                },
                cancellation
            ),
            TextFormat.Json => ReadJson(text, options, cancellation),
            _ => TableFile.ReadSeparated(text, options, null, cancellation),
        };
        return parts.ToMarket(options, file);
    }

    private static MarketParts ReadJson(TextFile text, ReadOptions options, CancellationToken cancellation)
    {
        JsonCensus.RefuseIfTooLarge(text, cancellation);
        return MarketJsonReader.Read(JsonText.From(text), options, cancellation);
    }
}
