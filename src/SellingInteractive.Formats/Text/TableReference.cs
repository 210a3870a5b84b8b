using SellingInteractive.Catalogs;
using SellingInteractive.Cells;
using SellingInteractive.Input;
using SellingInteractive.Tables;

namespace SellingInteractive.Text;

/// <summary>A <c>buyers from</c> line.</summary>
internal sealed record TableReference(TextLine Line, TextToken Path, ReadOptions Options)
{
    /// <summary>Reads from just after <c>buyers</c>. Null where the line is faulty.</summary>
    public static TableReference? Parse(TextLine line, ReadOptions defaults, ErrorList errors)
    {
        var faults = errors.Count;
        _ = line.Expect("'from' and a file, as in buyers from \"riders.csv\"", "from");
        if (line.Name("a file's name") is null)
        {
            return null;
        }

        var path = line.Last;
        var options = defaults with { Surface = Surface.MarketText };
        HashSet<TableOption> seen = [];
        while (!line.AtEnd)
        {
            _ = line.TakeComma();
            var word = line.Expect(
                "an option such as sheet, name, budget or supply (a path with spaces needs quotes)",
                Keyword.WordsOf(TableOption.All)
            );
            if (TableOption.Named(word) is not { } option)
            {
                break;
            }

            if (!seen.Add(option) && !option.Repeats)
            {
                line.Fault(line.Last, $"'{word}' is given twice; keep one");
            }

            options = option.Read(options, line);
        }

        return errors.Count == faults ? new TableReference(line, path, options) : null;
    }

    /// <summary>Null after noting the table's faults.</summary>
    public MarketParts? Load(ProductList? declared, ErrorList errors, CancellationToken cancellation)
    {
        try
        {
            return FilePaths.Guard(Path.Text, "read", () =>
            {
                var options = Options;
                options.Check();
                using var outer = InputFile.Open(Path.Text, options.BaseFolder, cancellation);
                using var unpacked = Package.Unpack(outer, ref options, cancellation);
                var file = unpacked ?? outer;
                MarketParts Read(ReadOptions left) =>
                    TableFile.ReadWorkbook(file, left, declared, cancellation)
                    ?? ReadText(new TextFile(file, left, cancellation), left, declared, cancellation);
                var parts = Catalog.Around(options, Read, cancellation, declared);
                return parts.Rounded(options) with
                {
                    Warnings = [.. file.Warnings, .. parts.Warnings],
                    Sources = [file.Source!, .. parts.Sources],
                };
            });
        }
        catch (MarketException refusal)
        {
            foreach (var error in refusal.Errors)
            {
                if (error.Line is null)
                {
                    Line.Fault(Path, error.ToString());
                }
                else
                {
                    errors.Add(error);
                }
            }

            return null;
        }
    }

    private static MarketParts ReadText(TextFile text, ReadOptions options, ProductList? declared, CancellationToken cancellation) =>
        TextFormats.Of(text) == TextFormat.Table
            ? TableFile.ReadSeparated(text, options, declared, cancellation)
            : throw text.File.Refusal("this is a whole market, not a table; `buyers from` reads separated text and workbooks");
}
