using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Tables.Detection;
using SellingInteractive.Tables.Validation;

namespace SellingInteractive.Output;

/// <summary>
/// Lays a market out as a table that reads back equal: a column for each product, or where that is too large a row for each value.
/// </summary>
internal sealed class MarketTable
{
    private const int SmallGrid = 1_000_000;

    // A value's row takes about as many bytes as this many empty cells.
    private const int CellsPerRow = 16;

    private readonly Market _market;
    private readonly bool _isWorkbook;
    private readonly OutputCell[] _products;

    // The columns after the budgets: any units, counts and weights.
    private readonly (Amount Kind, Func<int, Rational> Of)[] _terms;

    public MarketTable(Market market, bool isWorkbook)
    {
        _market = market;
        _isWorkbook = isWorkbook;
        var terms = market.Terms;
        (bool IsGiven, Amount Kind, Func<int, Rational> Of)[] all =
        [
            (terms.AnyUnits, Amount.Units, buyer => terms.Units(buyer)),
            (terms.AnyCounts, Amount.Count, buyer => terms.Count(buyer)),
            (terms.AnyWeights, Amount.Weight, terms.Weight),
        ];
        _terms = [.. all.Where(term => term.IsGiven).Select(term => (term.Kind, term.Of))];
        _products = [.. market.Products.Select(product => Name(product.Name, isTitle: true))];
    }

    private int TermColumns => 1 + _terms.Length;

    public static OutputTable Of(Market market, bool isWorkbook)
    {
        var table = new MarketTable(market, isWorkbook);
        var grid = (long)market.BuyerCount * market.ProductCount;
        var isTooWide = isWorkbook
            ? 1 + table.TermColumns + market.ProductCount > FileLimits.SheetColumns
            : market.Products.Sum(product => 6L * product.Name.Length) > FileLimits.LineBytes;
        var rows =
            market.Values.Given
            + market.BuyerCount
            + ((long)RuleWord.All.Length * market.ProductCount)
            + market.PriceRules.Sum(rule => rule.IsForAll ? market.ProductCount : 1L);
        var isMostlyEmpty = grid > SmallGrid && grid > CellsPerRow * market.Values.Given && (!isWorkbook || rows < WorkbookWriter.MostRows);
        return isTooWide || isMostlyEmpty ? table.Long() : table.Wide();
    }

    private static OutputCell Exact(Rational? number) => number is { } value ? OutputCell.Exact(RationalText.Exact(value)) : "";

    private static OutputCell RuleCell(PriceRule? rule) =>
        rule switch
        {
            null => "",
            { Amounts: [var only], Kind.Shape: not RuleShape.Percentage } => Exact(only),
            _ => rule.Operands.Replace(',', ';'),
        };

    private static bool LookAlike(IEnumerable<string> names)
    {
        var keys = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        return !names.All(name => keys.Add(LooseName.Key(name)));
    }

    private static string Title(string title, bool isExact) => isExact ? $"{title} {Labels.ExactNames}" : title;

    // The budgets' column is there even if it is empty, since it marks the header.
    private OutputCell[] Header(bool isExact, params OutputCell[] rest) =>
        [Title("buyer", isExact), "budget", .. _terms.Select(term => term.Kind.Word), .. rest];

    private OutputCell[] RuleRow(string label, params OutputCell[] rest) =>
        [label, .. Enumerable.Repeat<OutputCell>("", TermColumns), .. rest];

    /// <summary>A row with room for so many cells after the buyer's own.</summary>
    private OutputCell[] BuyerRow(int buyer, int rest)
    {
        var terms = _market.Terms;
        var cells = new OutputCell[1 + TermColumns + rest];
        Array.Fill(cells, "");
        cells[0] = Name(_market.Names[buyer], isTitle: false);
        cells[1] = terms.HasBudget(buyer) ? OutputCell.Exact(CellText.Exact(_market.Budgets, buyer)) : "";
        for (var term = 0; term < _terms.Length; term++)
        {
            cells[2 + term] = Exact(_terms[term].Of(buyer));
        }

        return cells;
    }

    /// <summary>The supplies, and each rule that some product has, with a cell for every product.</summary>
    private IEnumerable<(string Label, OutputCell[] Cells)> ProductRows()
    {
        var products = _market.Products;
        yield return ("supply", [.. products.Select(product => product.IsUnlimited ? CellText.Supply(product) : Exact(product.Supply))]);
        var rules = SavedRules.ByProduct(_market);
        foreach (var kind in PriceRuleKind.All.Where(kind => !kind.IsRelation && _market.PriceRules.Any(rule => rule.Kind == kind)))
        {
            OutputCell[] cells = [.. products.Select(product => RuleCell(rules.Of(product).FirstOrDefault(rule => rule.Kind == kind)))];
            if (Array.Exists(cells, cell => cell.Text != ""))
            {
                yield return (kind.Word, cells);
            }
        }

        foreach (var attribute in ProductAttribute.All.Where(_market.Has))
        {
            yield return (attribute.Word, [.. products.Select(product => Exact(attribute.Of(product)))]);
        }
    }

    /// <summary>
    /// The rows of one kind of rule for the whole market. An older release refuses the goal, and so cannot misread the table.
    /// </summary>
    private IEnumerable<OutputCell[]> MarketRows(int width, params RuleKind[] kinds) =>
        from rule in RuleWord.All
        where kinds.Contains(rule.Kind) && (rule.Kind == RuleKind.KeepMoney ? _market.KeepMoney : _market.WholeUnits)
        let last = rule.Kind == RuleKind.Goal ? GoalNames.Of(_market.Goal)
        : _market.RuleBook is null ? ""
        : PriceRuleRows.Marker
        select RowEndingIn(rule.Name, width, last);

    private OutputCell[] RowEndingIn(string label, int width, string last) =>
        RuleRow(label, [.. Enumerable.Repeat<OutputCell>("", width - 1), last]);

    private List<OutputCell[]> AroundProducts(int width, IEnumerable<OutputCell[]> productRows) =>
        [
            .. MarketRows(width, RuleKind.WholeUnits, RuleKind.Goal),
            .. SavedRules.ByProduct(_market).Relations.Select(rule => RowEndingIn(rule.Kind.Word, width, RuleSpelling.Write(rule))),
            .. productRows,
            .. MarketRows(width, RuleKind.KeepMoney),
        ];

    private OutputTable Wide()
    {
        var rules = AroundProducts(_products.Length, ProductRows().Select(row => RuleRow(row.Label, row.Cells)));
        var isExact = HasLookalikes() || Enumerable.Range(0, _products.Length).Any(MayCount);
        return new("Market", Header(isExact, _products), rules.Count + _market.BuyerCount, row =>
            row < rules.Count ? rules[row] : WideRow(row - rules.Count)
        );
    }

    private OutputCell[] WideRow(int buyer)
    {
        var cells = BuyerRow(buyer, _products.Length);
        foreach (var wish in _market.Values.Of(buyer))
        {
            cells[1 + TermColumns + wish.Product] = OutputCell.Exact(CellText.Exact(wish));
        }

        return cells;
    }

    // The supplies come first, which keeps the products' order and those that nobody wants. An idle buyer has a row with no product.
    public OutputTable Long()
    {
        var rules = AroundProducts(
            2,
            from row in ProductRows()
            from cell in row.Cells.Index()
            where cell.Item.Text != ""
            select RuleRow(row.Label, _products[cell.Index], cell.Item)
        );
        var starts = new int[_market.BuyerCount];
        var wishes = new List<short>();
        for (var buyer = 0; buyer < starts.Length; buyer++)
        {
            starts[buyer] = wishes.Count;
            wishes.AddRange(_market.Values.Of(buyer).Select(wish => (short)wish.Product).DefaultIfEmpty(Market.NoProduct));
        }

        var buyers = _market.Buyers.Select(buyer => buyer.Name);
        var hasRuleNames = rules.Count > _products.Length && buyers.Any(name => Labels.RuleOf(name, wholeUnits: false) is not null);
        var productTitle = Title("product", LookAlike(_market.Products.Select(product => product.Name)));
        var header = Header(LookAlike(buyers) || HasLookalikes() || hasRuleNames, productTitle, "value");
        return new("Market", header, rules.Count + wishes.Count, row => row < rules.Count ? rules[row] : LongRow(row - rules.Count));

        OutputCell[] LongRow(int wish)
        {
            var at = Array.BinarySearch(starts, wish);
            var buyer = at >= 0 ? at : ~at - 1;
            var cells = BuyerRow(buyer, 2);
            if (wishes[wish] != Market.NoProduct)
            {
                cells[^2] = _products[wishes[wish]];
                cells[^1] = OutputCell.Exact(CellText.Exact(_market.Values.Find(buyer, wishes[wish])));
            }

            return cells;
        }
    }

    /// <summary>True where the reader would suspect a buyer or a product of summing up the others.</summary>
    private bool HasLookalikes()
    {
        var products = _market.Products;
        Rational? SupplyOf(int product) => products[product].IsUnlimited ? UnlimitedSupply.Amount : products[product].Supply;
        var found = Lookalikes.In(
            new TableNumbers(_market.Names, _market.Budgets, _market.Values, [.. products.Select(product => product.Name)], SupplyOf)
            {
                IsProtectedRow = buyer => Name(_market.Names[buyer], isTitle: false).Text != _market.Names[buyer],
                IsProtectedProduct = product => _products[product].Text != products[product].Name,
            }
        );
        return found.Rows.Count + found.Products.Count > 0;
    }

    /// <summary>True for a product that is called like row numbers, unless its first two cells show that it is none.</summary>
    private bool MayCount(int product)
    {
        if (Vocabulary.HintOf(_market.Products[product].Name) is not (Hint.Counter or Hint.FrameIndex))
        {
            return false;
        }

        var first = _market.Values.Find(0, product);
        return _market.Format > 1 || first.IsNone || first.Value == _market.Products[product].Supply + 1;
    }

    // A workbook's text is never run, so there a name needs its apostrophe only to keep our own reader from taking it for a label.
    private OutputCell Name(string name, bool isTitle) =>
        _isWorkbook
        && Labels.StartsFormula(name)
        && Labels.Of(name) is RowLabel.Buyer
        && !(isTitle && Titles.RoleOf(name) != TitleRole.None)
            ? name
            : Labels.Protect(name, isTitle, _market.WholeUnits && !isTitle);
}
