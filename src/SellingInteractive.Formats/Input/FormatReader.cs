namespace SellingInteractive;

/// <summary>Tells an input's format and hands it to that format's reader.</summary>
internal static class FormatReader
{
    private enum TextFormat
    {
        Table,
        MarketText,
        Json,
    }

    public static Market ReadMarket(InputFile file, ReadOptions options, CancellationToken cancellation)
    {
        if (IsWorkbook(file))
        {
            return ReadWorkbook(file, options, null, cancellation).ToMarket(options, file);
        }

        var text = new TextFile(file, options, cancellation);
        var parts = FormatOf(text) switch
        {
            TextFormat.MarketText => MarketTextReader.Read(text.OpenLines, file.Name, options with { BaseFolder = file.Folder ?? options.BaseFolder }, cancellation),
            TextFormat.Json => ReadJson(text, options, cancellation),
            _ => ReadSeparated(text, options, null, cancellation),
        };
        return parts.ToMarket(options, file);
    }

    public static MarketParts ReadTable(InputFile file, ReadOptions options, ProductList? declared, CancellationToken cancellation)
    {
        if (IsWorkbook(file))
        {
            return ReadWorkbook(file, options, declared, cancellation);
        }

        var text = new TextFile(file, options, cancellation);
        return FormatOf(text) == TextFormat.Table
            ? ReadSeparated(text, options, declared, cancellation)
            : throw file.Refusal("this is a whole market, not a table; `buyers from` reads CSV, TSV and xlsx");
    }

    private static MarketParts ReadWorkbook(InputFile file, ReadOptions options, ProductList? declared, CancellationToken cancellation)
    {
        using var rows = SheetRows.Open(file, options, cancellation);
        return TableReader.Read(rows, options, declared);
    }

    private static MarketParts ReadSeparated(TextFile text, ReadOptions options, ProductList? declared, CancellationToken cancellation)
    {
        using var rows = new CsvRows(text, options, cancellation);
        return TableReader.Read(rows, options, declared);
    }

    private static bool IsWorkbook(InputFile file) => file.Head(4) switch
    {
        [] => throw file.Refusal("the input is empty"),
        [0x50, 0x4B, 3, 4] => true,
        [0xD0, 0xCF, 0x11, 0xE0] => throw file.Refusal("this is an old .xls workbook, or one with a password; save it as a plain .xlsx or as CSV"),
        [0x1F, 0x8B, ..] => throw file.Refusal("this file is compressed with gzip; unpack it first"),
        _ => false,
    };

    private static TextFormat FormatOf(TextFile text)
    {
        switch (text.File.Extension)
        {
            case ".MARKET":
                return TextFormat.MarketText;
            case ".JSON":
                return TextFormat.Json;
            case ".CSV" or ".TSV":
                return TextFormat.Table;
        }

        var lines = text.Sample().Select(TextToken.Split).Where(tokens => tokens is [{ Kind: not TokenKind.Comment }, ..]).ToList();
        return lines is [[{ Kind: TokenKind.Word, Text: ['{' or '[', ..] or ['/', '/' or '*', ..] }, ..], ..] ? TextFormat.Json
            : lines.Exists(IsStatement) ? TextFormat.MarketText
            : TextFormat.Table;
    }

    // A header such as buyer⇥budget⇥A also starts with a keyword, so the test is for a whole statement.
    private static bool IsStatement(List<TextToken> tokens) => tokens is [var first, var second, var third, ..]
        && ((first.Is("buyers") && second.Is("from")) || (tokens.Count > 3 && second.IsName && NumberSpelling.Of(tokens[3].Text).IsNumber
            && ((first.Is("product") && third.Is("supply")) || (first.Is("buyer") && third.Is("budget") && tokens.Count > 4 && (tokens[4].Is("values") || tokens[4].Is("wants"))))));

    private static MarketParts ReadJson(TextFile text, ReadOptions options, CancellationToken cancellation)
    {
        JsonCensus.RefuseIfTooLarge(text, cancellation);
        return MarketJsonReader.Read(JsonText.From(text), options, cancellation);
    }
}
