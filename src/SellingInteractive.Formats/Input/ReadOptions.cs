using SellingInteractive.Input;

namespace SellingInteractive;

/// <summary>The character between a number's whole part and its decimals.</summary>
public enum DecimalMark
{
    /// <summary>As in 1,234.5.</summary>
    Point,

    /// <summary>As in 1.234,5.</summary>
    Comma,
}

/// <summary>Settles what the data cannot tell by itself. Most data needs none of these.</summary>
public sealed record ReadOptions
{
    /// <summary>The market's name; unless set, the one in the data, else the file's.</summary>
    public string? Name { get; init; }

    /// <summary>
    /// Supplies by product name, which replace those in the data. Where a table has no supplies of its own, only these products are
    /// read.
    /// </summary>
    public IReadOnlyDictionary<string, Rational>? Supplies { get; init; }

    /// <summary>
    /// Products that cannot be oversold, whatever supply the data has. Each needs a floor, there or in <see cref="Floors"/>.
    /// </summary>
    public IReadOnlyCollection<string>? Unlimited { get; init; }

    /// <summary>Least prices by product name, which replace those in the data.</summary>
    public IReadOnlyDictionary<string, Rational>? Floors { get; init; }

    /// <summary>The sheet of a workbook; unless set, the only one with a table of buyers.</summary>
    public string? Sheet { get; init; }

    /// <summary>The title of the column that holds the buyers' names.</summary>
    public string? NameColumn { get; init; }

    /// <summary>The title of the column that holds the budgets.</summary>
    public string? BudgetColumn { get; init; }

    /// <summary>How a table writes decimals; unless set, it is told from all the table's numbers.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The name of a text file's encoding, such as <c>windows-1251</c>. A byte-order mark overrules it.</summary>
    public string? Encoding { get; init; }

    /// <summary>Where relative paths start; the working folder unless set.</summary>
    public string? BaseFolder { get; init; }

    internal Surface Surface { get; init; }
}
