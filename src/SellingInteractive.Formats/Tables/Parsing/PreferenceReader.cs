using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Tables.Detection;
using SellingInteractive.Tables.Planning;

namespace SellingInteractive.Tables.Parsing;

/// <summary>Reads a table with a row for each buyer and a list of the products that they want.</summary>
internal sealed class PreferenceReader : RowReader
{
    private const string Separators = ",;|\n";
    private static readonly string[] Joiners = ["/", "+", "&", " and ", " or ", " "];

    private readonly int _list;
    private readonly ListedProducts _products;
    private readonly BuyerNamesBuilder _names = new();
    private readonly ColumnBuilder _budgets = new();
    private readonly List<string> _addresses = [];

    // What the current buyer has listed so far. Their count is the rank.
    private readonly HashSet<int> _wanted = [];
    private string? _noChoice;

    public PreferenceReader(Plan plan, SideTable? budgets)
        : base(plan, budgets)
    {
        _list = plan.ProductNames!.Index;
        _products = new ListedProducts(plan, Cells, Rules, Capacity([]));
        Classifier = new RowClassifier(plan, _budgets);
        MaySpill = Rows.Separator is not null && _list + 1 == plan.Facts.TitledWidth;
    }

    protected override RowClassifier Classifier { get; }

    // A,B without quotes spills into more cells, which is harmless at the end of a row.
    protected override bool MaySpill { get; }

    protected override void ReadBuyer(ReadOnlySpan<char> name)
    {
        if (Labels.RuleOf(name, Plan.Facts.WholeUnits) is { Kind: RuleKind.Amounts })
        {
            Warnings.Add($"{Rows.RowName(Rows.Number)} was read as a buyer, since a table of preferences holds no floors, ticks or prices");
        }

        if (Classifier.IsUnanswered([_list]))
        {
            Skipped.Add(RowKind.Unanswered);
            return;
        }

        var buyer = _names.Count;
        name = NameColumn < 0 ? BuyerNames.NumberedName(buyer) : CheckName(name);
        Numbers.Add(buyer, Rows.Number);
        _names.Add(name);
        AddBudget(_budgets, name);
        ReadTerms(buyer);
        if (Plan.Addresses is { } addresses)
        {
            _addresses.Add(Rows[addresses.Index].ToString());
        }

        _wanted.Clear();
        for (var column = _list; column < (MaySpill ? Rows.Width : _list + 1); column++)
        {
            ReadList(Rows[column], column);
        }

        Rows.CheckSize(_names.Count, _products.Counted, _products.Values.Count);
    }

    protected override void ReadSupplies() => _products.ReadSupply(_products.Find(Rows[_list], _list), BudgetColumn);

    protected override void ReadRule(RuleWord rule) => Rules.ReadForMarket(rule, Classifier.LabelColumn, [.. Plan.TermColumns, _list]);

    protected override Draft Finish()
    {
        if (_noChoice is not null)
        {
            Warnings.Add(new($"read {Phrase.Quote(_noChoice)} as no product", $"to sell it, give {Plan.Surface.Supply(_noChoice)}"));
        }

        var names = NameColumn < 0 ? BuyerNames.Numbered(_names.Count) : _names.Build();
        var (products, values) = _products.Build(_products.Values.Build(names.Count, _products.Count), Warnings);
        return new Draft(Plan, Skipped, new MarketParts(products, names, _budgets.Build(), values)) { Addresses = _addresses };
    }

    private void ReadList(ReadOnlySpan<char> cell, int column)
    {
        if (_products.HasExactly(cell))
        {
            Want(cell, column);
            return;
        }

        var rest =
            Vocabulary.IsBlank(cell) ? []
            : cell is ['{', .., '}'] or ['[', .., ']'] ? cell[1..^1]
            : cell;
        while (!(rest = Padding.Trim(rest)).IsEmpty)
        {
            var length = ItemLength(rest);
            ReadItem(Padding.Trim(rest[..length]).ToString(), column);
            rest = rest[Math.Min(length + 1, rest.Length)..];
        }
    }

    private int ItemLength(ReadOnlySpan<char> list)
    {
        var length = list.IndexOfAny(Separators) is >= 0 and var end ? end : list.Length;
        foreach (var name in Plan.NamesWithCommas)
        {
            var isWhole =
                list.StartsWith(name, StringComparison.OrdinalIgnoreCase)
                && (list.Length == name.Length || Separators.Contains(list[name.Length]));
            length = isWhole ? Math.Max(length, name.Length) : length;
        }

        return length;
    }

    private void ReadItem(string item, int column)
    {
        if (_products.Has(item))
        {
            Want(item, column);
        }
        else if (SurveyWords.IsNoChoice(item) && !Plan.Facts.HasSupplyLabel)
        {
            _noChoice ??= item;
        }
        else if (
            !Plan.Findings.ItemsComeApart
            && Plan.NamesWithCommas.Any(name => !Plan.Facts.Given.Has(name) && name.Split(", ").Contains(item))
        )
        {
            Unforeseen = Plan.Findings with { ItemsComeApart = true };
        }
        else if (item != "")
        {
            var parts = item.Split(Joiners, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            Array.ForEach(parts.Length > 1 && parts.All(_products.Has) ? parts : [item], part => Want(part, column));
        }
    }

    private void Want(ReadOnlySpan<char> name, int column)
    {
        var product = _products.Find(name, column);
        if (product >= 0 && _wanted.Add(product))
        {
            _products.Values.Next(_names.Count - 1, product).Add(Plan.Options.Ranks ? _wanted.Count : 1, 0);
        }
    }
}
