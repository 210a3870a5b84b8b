using SellingInteractive.Commands;
using SellingInteractive.Input;

namespace SellingInteractive.Cli;

/// <summary>Reads the market that a verb names. In a notebook, the market text has these options.</summary>
internal static class Reading
{
    private static readonly Flag Supply = new(
        "--supply",
        "NAME=AMOUNT",
        "A product's supply or `unlimited`, for a table with no supply row or in place of the one there. Repeat it for each product."
    )
    {
        Repeats = true,
    };

    private static readonly Flag Sheet = new("--sheet", "NAME", "The sheet of a workbook that has several tables.");
    private static readonly Flag NameColumn = new("--name-column", "TITLE", "The column with the buyers' names.");
    private static readonly Flag BudgetColumn = new("--budget-column", "TITLE", "The column with the budgets.");
    private static readonly Flag Decimal = new(
        "--decimal",
        "MARK",
        "point or comma: how the table writes decimals, where its numbers leave that open."
    );
    private static readonly Flag Encoding = new(
        "--encoding",
        "NAME",
        "The text's encoding, such as windows-1251, where it cannot be told."
    );

    public static Flag[] Options { get; } = [Supply, Sheet, NameColumn, BudgetColumn, Decimal, Encoding];

    public static Market Read(
        string file,
        Arguments arguments,
        Stream standardInput,
        CancellationToken cancellationToken,
        IReadOnlyDictionary<string, Rational>? floors = null
    )
    {
        var supplies = arguments.Pairs(Supply, text => Amounts.IsUnlimited(text) ? default(Rational?) : Number(Supply, text));
        var options = new ReadOptions
        {
            Supplies = supplies.Where(pair => pair.Value is not null).ToDictionary(pair => pair.Key, pair => pair.Value!.Value),
            Unlimited = [.. supplies.Keys.Where(name => supplies[name] is null)],
            Floors = floors,
            Sheet = arguments.Text(Sheet),
            NameColumn = arguments.Text(NameColumn),
            BudgetColumn = arguments.Text(BudgetColumn),
            DecimalMark = (DecimalMark?)arguments.Choice(Decimal, ["point", "comma"]),
            Encoding = arguments.Text(Encoding),
            Surface = Surface.CommandLine,
        };
        return file == "-" ? MarketFile.Read(standardInput, options, cancellationToken) : MarketFile.Read(file, options, cancellationToken);
    }

    private static Rational Number(Flag flag, string text)
    {
        var single = new Arguments();
        single.Add(flag, [text]);
        return single.Number(flag)!.Value;
    }
}
