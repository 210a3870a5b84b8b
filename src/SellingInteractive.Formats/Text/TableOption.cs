using SellingInteractive.Input;
using SellingInteractive.Model;

namespace SellingInteractive.Text;

/// <summary>An option on a <c>buyers from</c> line. <paramref name="Read"/> goes on from just after its word.</summary>
internal sealed record TableOption(string Words, string Operands, string Help, Func<ReadOptions, TextLine, ReadOptions> Read)
    : Keyword(Words, Operands, Help)
{
    private const string Title = "a column's title";
    private const string File = "a file's name";

    private static readonly Keyword[] DecimalMarks =
    [
        new("point", "", "Numbers are written like 1,234.5."),
        new("comma", "", "Numbers are written like 1.234,5."),
    ];

    private static readonly Keyword[] RepeatRules =
    [
        new("highest", "", "The greatest value counts."),
        new("last", "", "The value furthest down the table counts."),
        new("sum", "", "The values are added up."),
    ];

    public static IReadOnlyList<TableOption> All { get; } =
    [
        new("sheet", "\"NAME\"", "The sheet of the workbook to read.", (options, line) =>
            options with
            {
                Sheet = line.Name("a sheet's name"),
            }
        ),
        new("name", "\"TITLE\"", "The column that holds the buyers' names.", (options, line) =>
            options with
            {
                NameColumn = line.Name(Title),
            }
        ),
        new("budget", "\"TITLE\" or AMOUNT", "The column that holds the budgets, or the budget of every buyer without one.", ReadBudget),
        new("decimal", "point or comma", "How the table writes decimals.", ReadDecimalMark) { Choices = DecimalMarks },
        new("encoding", "NAME", "The file's encoding, such as windows-1251.", (options, line) =>
            options with
            {
                Encoding = line.Name("an encoding, such as windows-1252"),
            }
        ),
        new("supply", "AMOUNT", "The supply of every product without one.", (options, line) =>
            options with
            {
                DefaultSupply = line.Amount("the supply", Amount.Supply),
            }
        ),
        new("budgets", "\"FILE\"", "A second table, of buyers' names and budgets.", (options, line) =>
            options with
            {
                BudgetsFile = line.Name(File),
            }
        ),
        new("supplies", "\"FILE\"", "A second table, of products' names and supplies.", (options, line) =>
            options with
            {
                SuppliesFile = line.Name(File),
            }
        ),
        new(
            "catalog",
            "\"FILE\"",
            "A table of products, or a shop's export, with stock, costs, floors, ticks or today's prices.",
            (options, line) => options with { CatalogFile = line.Name(File) }
        ),
        new("product", "\"TITLE\"", "The column whose cells name products.", (options, line) =>
            options with
            {
                ProductColumn = line.Name(Title),
            }
        ),
        new("value", "\"TITLE\"", "The column of values, in a table with a row for each buyer and product.", (options, line) =>
            options with
            {
                ValueColumn = line.Name(Title),
            }
        ),
        new("ignore", "\"TITLE\"", "Leaves out a column, or a survey question's whole grid. It may be repeated.", (options, line) =>
            options with
            {
                Ignore = [.. options.Ignore ?? [], line.Name(Title) ?? ""],
            }
        )
        {
            Repeats = true,
        },
        new("digits", "N", "Rounds each value to N significant digits.", ReadDigits),
        new("repeats", "highest, last or sum", "Which of several values for one buyer and product counts.", ReadRepeats)
        {
            Choices = RepeatRules,
        },
        new("missing", "CODE", "A number or word that stands for no answer, such as 999. It may be repeated.", (options, line) =>
            options with
            {
                Missing = [.. options.Missing ?? [], line.Name("a code for no answer, such as 999") ?? ""],
            }
        )
        {
            Repeats = true,
        },
        new("scale", "\"Poor,Fair,Good\"", "The words that stand for values, from worst to best.", (options, line) =>
            options with
            {
                Scale = line.Name("the scale's words in quotes, as in \"Poor,Fair,Good\"")?.Split(','),
            }
        ),
        new("ranks", "", "The numbers are ranks, and rank r of k products is worth k + 1 − r.", (options, _) =>
            options with
            {
                Ranks = true,
            }
        ),
        new("negative-as-zero", "", "The buyer will not buy what has a negative value.", (options, _) =>
            options with
            {
                NegativeAsZero = true,
            }
        ),
    ];

    public bool Repeats { get; private init; }

    public static TableOption? Named(string? word) =>
        All.FirstOrDefault(option => option.Words.Equals(word, StringComparison.OrdinalIgnoreCase));

    // A number may yet be a column's title, which only the table can tell.
    private static ReadOptions ReadBudget(ReadOptions options, TextLine line) =>
        line.Next.Kind == TokenKind.Word && NumberSpelling.Of(line.Next.Text).IsNumber
            ? options with
            {
                BudgetColumnIfAny = line.Next.Text,
                DefaultBudget = line.Amount("the budget", Amount.Budget),
            }
            : options with
            {
                BudgetColumn = line.Name(Title),
            };

    private static ReadOptions ReadDecimalMark(ReadOptions options, TextLine line) =>
        options with
        {
            DecimalMark = line.Expect("'point' or 'comma'", WordsOf(DecimalMarks)) == "comma" ? DecimalMark.Comma : DecimalMark.Point,
        };

    private static ReadOptions ReadRepeats(ReadOptions options, TextLine line)
    {
        var rule = line.Expect("'highest', 'last' or 'sum'", WordsOf(RepeatRules)) ?? "sum";
        return options with { Repeats = Enum.Parse<Repeats>(rule, ignoreCase: true) };
    }

    // A fraction becomes 0, which the options refuse.
    private static ReadOptions ReadDigits(ReadOptions options, TextLine line)
    {
        var digits = line.Amount("the number of digits", Amount.Budget);
        return options with { Digits = digits is { Denominator.IsOne: true } whole ? int.CreateSaturating(whole.Numerator) : 0 };
    }
}
