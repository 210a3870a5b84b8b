using SellingInteractive.Catalogs;
using SellingInteractive.Cells;
using SellingInteractive.Input;
using SellingInteractive.Tables;

namespace SellingInteractive.Text;

/// <summary>A <c>buyers from</c> line.</summary>
internal sealed record TableReference(TextLine Line, TextToken Path, ReadOptions Options)
{
    public static readonly string[] Switches = ["ranks", "negative-as-zero"];

    public static readonly string[] OptionWords =
    [
        "sheet",
        "name",
        "budget",
        "decimal",
        "encoding",
        "supply",
        "budgets",
        "supplies",
        "catalog",
        "product",
        "value",
        "ignore",
        "digits",
        "repeats",
        "missing",
        "scale",
        .. Switches,
    ];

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
            var word = line.Expect("an option such as sheet, name, budget or supply (a path with spaces needs quotes)", OptionWords);
            if (word is not (null or "ignore" or "missing") && !seen.Add(word))
            {
                line.Fault(line.Last, $"'{word}' is given twice; keep one");
            }

            options = word switch
            {
                "sheet" => options with { Sheet = line.Name("a sheet's name") },
                "name" => options with { NameColumn = line.Name("a column's title") },
                "budget" when line.Next.Kind == TokenKind.Word && NumberSpelling.Of(line.Next.Text).IsNumber => options with
                {
                    BudgetColumnIfAny = line.Next.Text,
                    DefaultBudget = line.Amount("the budget", Amount.Budget),
                },
                "supply" => options with { DefaultSupply = line.Amount("the supply", Amount.Supply) },
                "budgets" => options with { BudgetsFile = line.Name("a file's name") },
                "supplies" => options with { SuppliesFile = line.Name("a file's name") },
                "catalog" => options with { CatalogFile = line.Name("a file's name") },
                "product" => options with { ProductColumn = line.Name("a column's title") },
                "value" => options with { ValueColumn = line.Name("a column's title") },
                "ignore" => options with { Ignore = [.. options.Ignore ?? [], line.Name("a column's title") ?? ""] },
                "missing" => options with { Missing = [.. options.Missing ?? [], line.Name("a code for no answer, such as 999") ?? ""] },
                "scale" => options with { Scale = line.Name("the scale's words in quotes, as in \"Poor,Fair,Good\"")?.Split(',') },
                "ranks" => options with { Ranks = true },
                "negative-as-zero" => options with { NegativeAsZero = true },
                "digits" => options with
                {
                    Digits = line.Amount("the number of digits", Amount.Budget) is { Denominator.IsOne: true } digits
                        ? int.CreateSaturating(digits.Numerator)
                        : 0,
                },
                "repeats" => options with
                {
                    Repeats = Enum.Parse<Repeats>(
                        line.Expect("'highest', 'last' or 'sum'", "highest", "last", "sum") ?? "sum",
                        ignoreCase: true
                    ),
                },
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
                    Sources = [file.RealPath!, .. parts.Sources],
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
