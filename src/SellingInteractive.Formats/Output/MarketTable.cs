using SellingInteractive.Input;
using SellingInteractive.Numbers;
using SellingInteractive.Tables;
using SellingInteractive.Understanding;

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

    public MarketTable(Market market, bool isWorkbook)
    {
        (_market, _isWorkbook) = (market, isWorkbook);
        _products = [.. market.Products.Select(product => Name(product.Name, isTitle: true))];
    }

    public static OutputTable Of(Market market, bool isWorkbook)
    {
        var (table, grid) = (new MarketTable(market, isWorkbook), (long)market.BuyerCount * market.ProductCount);
        var isTooWide = isWorkbook
            ? market.ProductCount + 2 > FileLimits.SheetColumns
            : market.Products.Sum(product => 6L * product.Name.Length) > FileLimits.LineBytes;
        var rows = market.Values.Given + market.BuyerCount + (3 * market.ProductCount);
        var isMostlyEmpty = grid > SmallGrid && grid > CellsPerRow * market.Values.Given && (!isWorkbook || rows < WorkbookWriter.MostRows);
        return isTooWide || isMostlyEmpty ? table.Long() : table.Wide();
    }

    private static OutputCell Exact(Rational? number) => number is { } value ? OutputCell.Exact(RationalText.Exact(value)) : "";

    private static bool LookAlike(IEnumerable<string> names)
    {
        var keys = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        return !names.All(name => keys.Add(LooseName.Key(name)));
    }

    /// <summary>The supplies, and the floors and ticks where there are any.</summary>
    private IEnumerable<(string Label, OutputCell[] Cells)> Terms() =>
        new (string Label, OutputCell[] Cells)[]
        {
            ("supply", [.. _market.Products.Select(product => product.IsUnlimited ? CellText.Supply(product) : Exact(product.Supply))]),
            ("floor", [.. _market.Products.Select(product => Exact(product.Floor))]),
            ("tick", [.. _market.Products.Select(product => Exact(product.Tick))]),
        }.Where(term => term.Cells.Any(cell => cell.Text.Length > 0));

    private OutputTable Wide()
    {
        List<OutputCell[]> terms = [.. Terms().Select(term => (OutputCell[])[term.Label, "", .. term.Cells])];
        if (_market.KeepMoney)
        {
            terms.Add(["keep money", .. Enumerable.Repeat<OutputCell>("", _products.Length + 1)]);
        }

        // A last buyer who looks like a totals row must not be last.
        var first = TotalRows.EndsInSums(_market.Names, _market.Budgets, _market.Values, leastAbove: 2) ? _market.BuyerCount : 0;
        var isExact = HasSeemingSummary() || Enumerable.Range(0, _products.Length).Any(product => MayCount(product, first == 0));
        return new("Market", [Title("buyer", isExact), "budget", .. _products], _market.BuyerCount + terms.Count, row => row < first
                ? WideRow(row)
            : row < first + terms.Count ? terms[row - first]
            : WideRow(row - terms.Count));
    }

    private OutputCell[] WideRow(int buyer)
    {
        var cells = new OutputCell[_products.Length + 2];
        Array.Fill(cells, "");
        (cells[0], cells[1]) = (BuyerName(buyer), Budget(buyer));
        foreach (var wish in _market.Values.Of(buyer))
        {
            cells[wish.Product + 2] = OutputCell.Exact(CellText.Exact(wish));
        }

        return cells;
    }

    // The supplies come first, which keeps the products' order and those that nobody wants. An idle buyer has a row with no product.
    public OutputTable Long()
    {
        List<OutputCell[]> terms =
        [
            .. Terms()
                .SelectMany(term =>
                    term.Cells.Zip(_products)
                        .Where(pair => pair.First.Text.Length > 0)
                        .Select(pair => new[] { term.Label, "", pair.Second, pair.First })
                ),
        ];
        if (_market.KeepMoney)
        {
            terms.Add(["keep money", "", "", ""]);
        }

        var (starts, wishes) = (new int[_market.BuyerCount], new List<short>());
        for (var buyer = 0; buyer < starts.Length; buyer++)
        {
            starts[buyer] = wishes.Count;
            wishes.AddRange(_market.Values.Of(buyer).Select(wish => (short)wish.Product).DefaultIfEmpty(Market.NoProduct));
        }

        var buyers = _market.Buyers.Select(buyer => buyer.Name);
        var buyerTitle = Title(
            "buyer",
            LookAlike(buyers) || HasSeemingSummary() || (_market.HasRules && buyers.Any(name => Labels.RuleOf(name) is not null))
        );
        var productTitle = Title("product", LookAlike(_market.Products.Select(product => product.Name)));
        return new("Market", [buyerTitle, "budget", productTitle, "value"], terms.Count + wishes.Count, row =>
        {
            if (row < terms.Count)
            {
                return terms[row];
            }

            var at = Array.BinarySearch(starts, row - terms.Count);
            var (buyer, product) = (at >= 0 ? at : ~at - 1, wishes[row - terms.Count]);
            OutputCell[] wish =
                product < 0 ? ["", ""] : [_products[product], OutputCell.Exact(CellText.Exact(_market.Values.Find(buyer, product)))];
            return [BuyerName(buyer), Budget(buyer), .. wish];
        });
    }

    private static string Title(string title, bool isExact) => isExact ? $"{title} {Labels.ExactNames}" : title;

    /// <summary>True where the reader would take a buyer or a product for a summary of the others.</summary>
    private bool HasSeemingSummary()
    {
        var (names, products) = (_market.Names, _market.Products);
        var summaries = new Summaries(
            names,
            product => products[product].Name,
            _market.Budgets,
            _market.Values,
            product => products[product] is { IsUnlimited: false } limited ? limited.Supply : Amounts.Unlimited
        );
        var buyers = Summaries.Suspects(names, buyer => Labels.Protect(names[buyer]) != names[buyer]);
        var margins = Enumerable
            .Range(0, products.Count)
            .Where(product => _products[product].Text == products[product].Name && Vocabulary.IsSummary(products[product].Name));
        return summaries.Rows(buyers).Count > 0 || summaries.Margins([.. margins], buyers).Count > 0;
    }

    private bool MayCount(int product, bool startsWithSupplies) =>
        Vocabulary.HintOf(_market.Products[product].Name) switch
        {
            Hint.Counter or Hint.FrameIndex => _market.HasRules
                || !startsWithSupplies
                || _market.Values.Find(0, product) is var first && (first.IsNone || first.Value == _market.Products[product].Supply + 1),
            _ => false,
        };

    private OutputCell BuyerName(int buyer) => Name(_market.Names[buyer], isTitle: false);

    private OutputCell Budget(int buyer) => OutputCell.Exact(CellText.Exact(_market.Budgets, buyer));

    // A workbook's text is never run, so there a name needs its apostrophe only to keep our own reader from taking it for a label.
    private OutputCell Name(string name, bool isTitle) =>
        _isWorkbook
        && Labels.StartsFormula(name)
        && Labels.Of(name) is RowLabel.Buyer
        && !(isTitle && Titles.RoleOf(name) != TitleRole.None)
            ? name
            : Labels.Protect(name, isTitle);
}
