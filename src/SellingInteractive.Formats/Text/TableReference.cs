using SellingInteractive.Input;
using SellingInteractive.Tables;

namespace SellingInteractive.Text;

/// <summary>A <c>buyers from</c> line.</summary>
internal sealed record TableReference(TextLine Line, TextToken Path, ReadOptions Options)
{
    public static readonly string[] OptionWords = ["sheet", "name", "budget", "decimal", "encoding"];

    /// <summary>Reads from just after <c>buyers</c>. Null where the line is faulty.</summary>
    public static TableReference? Parse(TextLine line, ReadOptions defaults, ErrorList errors)
    {
        var faults = errors.Count;
        _ = line.Expect("'from' and a file, as in buyers from \"riders.csv\"", "from");
        if (line.Name("a file's name") is null)
        {
            return null;
        }

        var (path, options, seen) = (line.Last, defaults with { Surface = Surface.MarketText }, new HashSet<string>());
        while (!line.AtEnd)
        {
            _ = line.TakeComma();
            var word = line.Expect("sheet, name, budget, decimal or encoding (a path with spaces needs quotes)", OptionWords);
            if (word is not null && !seen.Add(word))
            {
                line.Fault(line.Last, $"'{word}' is given twice; keep one");
            }

            options = word switch
            {
                "sheet" => options with { Sheet = line.Name("a sheet's name") },
                "name" => options with { NameColumn = line.Name("a column's title") },
                "budget" => options with { BudgetColumn = line.Name("a column's title") },
                "decimal" => options with
                {
                    DecimalMark = line.Expect("'point' or 'comma'", "point", "comma") == "comma" ? DecimalMark.Comma : DecimalMark.Point,
                },
                "encoding" => options with { Encoding = line.Name("an encoding, such as windows-1252") },
                _ => options,
            };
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
                using var file = InputFile.Open(Path.Text, Options.BaseFolder, cancellation);
                var parts = ReadTable(file, declared, cancellation);
                return parts with { Warnings = [.. file.Warnings, .. parts.Warnings], Sources = [file.RealPath!] };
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

    private MarketParts ReadTable(InputFile file, ProductList? declared, CancellationToken cancellation)
    {
        if (TableFile.IsWorkbook(file))
        {
            return TableFile.ReadWorkbook(file, Options, declared, cancellation);
        }

        var text = new TextFile(file, Options, cancellation);
        return TextFormats.Of(text) == TextFormat.Table
            ? TableFile.ReadSeparated(text, Options, declared, cancellation)
            : throw file.Refusal("this is a whole market, not a table; `buyers from` reads CSV, TSV and xlsx");
    }
}
