using System.Globalization;
using SellingInteractive.Analysing;
using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Results;
using SellingInteractive.Tables.Detection;

namespace SellingInteractive.Output;

/// <summary>A cell to write. A number is in invariant text.</summary>
internal readonly record struct OutputCell(string Text, bool IsNumber = false)
{
    public static implicit operator OutputCell(string text) => new(text);

    public static OutputCell Nearest(Rational value) => new(RationalText.Nearest(value), IsNumber: true);

    /// <summary>The decimals that a spreadsheet shows; null leaves that to it.</summary>
    public int? Decimals { get; private init; }

    public static OutputCell Price(Sale sale) => Price(sale.Product, sale.Price);

    public static OutputCell Price(Product product, Rational price) =>
        new(CellText.Price(product, price), IsNumber: true) { Decimals = CellText.TickDecimals(product) };

    /// <summary>With the decimals of the product's prices, if they show it whole.</summary>
    public static OutputCell Money(Product product, Rational? amount) =>
        amount is { } money
        && CellText.TickDecimals(product) is { } decimals
        && (money * Rational.FromDecimal(1, decimals)).Denominator.IsOne
            ? new(money.ToString($"F{decimals}", CultureInfo.InvariantCulture), IsNumber: true) { Decimals = decimals }
            : Nearest(amount);

    public static OutputCell Nearest(Rational? value) => value is { } number ? Nearest(number) : "";

    /// <summary>With every digit, which the nearest double may not have.</summary>
    public static OutputCell Whole(Rational count) => Exact(count.ToString());

    /// <summary>Text, where a spreadsheet's number could not hold it.</summary>
    public static OutputCell Exact(string exact) => new(exact, CellText.FitsDouble(exact));
}

/// <summary>A table to write, whose rows are made on demand.</summary>
internal sealed record OutputTable(string Title, OutputCell[] Header, int Count, Func<int, OutputCell[]> Row);

/// <summary>Lays solutions and sweeps out as tables, for CSV and xlsx alike.</summary>
internal static class Tabulation
{
    /// <summary>
    /// A row for each buyer, with the price paid. In CSV, which has no other sheet for prices, a product that nobody buys gets a row
    /// too.
    /// </summary>
    public static OutputTable OfPurchases(Solution solution, bool isWorkbook) =>
        solution.Market.WholeUnits ? OfUnitsBought(solution, isWorkbook) : OfBudgetsSpent(solution, isWorkbook);

    /// <summary>A counted buyer has a row for each choice made, with the totals of those who make it.</summary>
    private static OutputTable OfUnitsBought(Solution solution, bool isWorkbook)
    {
        var purchases = solution.Buyers;
        var zero = OutputCell.Nearest(0);
        var unsold = solution.Products.Where(sale => sale.Sold.IsZero && !isWorkbook).ToList();
        OutputCell[] Named(Sale? sale) => sale is null ? ["", ""] : [Harmless(sale.Name, isWorkbook), OutputCell.Price(sale)];
        OutputCell[] titles = ["buyer", "count", "product", "price", "quantity", "spend", "surplus"];
        return new("Buyers", titles, purchases.Count + unsold.Count, row =>
        {
            if (row >= purchases.Count)
            {
                return ["", zero, .. Named(unsold[row - purchases.Count]), zero, zero, zero];
            }

            var purchase = purchases[row];
            return
            [
                Harmless(purchase.Name, isWorkbook),
                OutputCell.Whole(purchase.Count),
                .. Named(purchase.Choice < 0 ? null : solution.Products[purchase.Choice]),
                OutputCell.Whole(purchase.Quantity),
                OutputCell.Nearest(purchase.Spend),
                OutputCell.Nearest(purchase.Utility),
            ];
        });
    }

    private static OutputTable OfBudgetsSpent(Solution solution, bool isWorkbook)
    {
        var market = solution.Market;
        var figures = new PurchaseFigures(solution);
        var zero = OutputCell.Nearest(0);
        var products = solution.Products.Select(sale => (Name: Name(sale.Name), Price: OutputCell.Price(sale), sale.BuyerCount)).ToArray();
        var unsold = Array.FindAll(products, product => product.BuyerCount == 0 && !isWorkbook);
        return new("Buyers", ["buyer", "product", "price", "quantity", "spend", "utility"], market.BuyerCount + unsold.Length, row =>
        {
            if (row >= market.BuyerCount)
            {
                return ["", unsold[row - market.BuyerCount].Name, unsold[row - market.BuyerCount].Price, zero, zero, zero];
            }

            var (quantity, utility) = figures.Of(row);
            var (product, price, _) = solution.Choices[row] < 0 ? ("", "", 0) : products[solution.Choices[row]];
            return [Name(market.Names[row]), product, price, new(quantity, true), new(figures.Spend(row), true), new(utility, true)];
        });

        OutputCell Name(string name) => Harmless(name, isWorkbook);
    }

    public static OutputTable OfPrices(Solution solution)
    {
        var hasRules = solution.Market.HasRules;
        OutputCell[] rules = hasRules ? ["floor", "tick"] : [];
        var hasCosts = solution.Market.HasCosts;
        OutputCell[] costs = hasCosts ? ["cost", "profit"] : [];
        var today = Today.Of(solution);
        OutputCell[] present = today is null ? [] : ["today", "sold today"];
        OutputCell[] note = solution.Products.Any(sale => Note(sale).Text != "") ? ["note"] : [];
        return new(
            "Prices",
            ["product", "price", "exact price", "supply", "sold", "revenue", "buyers", .. rules, .. costs, .. present, .. note],
            solution.Products.Count,
            product =>
            {
                var sale = solution.Products[product];
                Rational?[] terms = hasRules ? [sale.Product.Floor, sale.Product.Tick] : [];
                Rational?[] margins = hasCosts ? [sale.Product.Cost, sale.Profit] : [];
                Rational?[] now = today is null ? [] : [sale.Product.TodayPrice, today.Sold(product).Rounded];
                return
                [
                    sale.Name,
                    OutputCell.Price(sale),
                    sale.Price.ToString(),
                    sale.Product.IsUnlimited ? "unlimited" : OutputCell.Nearest(sale.Supply),
                    .. new Rational?[] { sale.Sold, sale.Revenue, sale.Heads }
                        .Concat(terms)
                        .Concat(margins)
                        .Concat(now)
                        .Select(OutputCell.Nearest),
                    .. note.Select(_ => Note(sale)),
                ];
            }
        );
    }

    /// <summary>Marks a price that is not the seller's, or at which nobody buys.</summary>
    public static OutputCell Note(Product product, bool sellsNothing) =>
        product.IsRival ? "rival"
        : sellsNothing ? "sells nothing"
        : "";

    private static OutputCell Note(Sale sale) => Note(sale.Product, sale.Sold.IsZero);

    /// <summary>
    /// A row for each point, with each product's price and sales. Past a sheet's width, a row for each point and product.
    /// </summary>
    public static OutputTable OfSweep(Sweep sweep, bool isWorkbook)
    {
        var products = sweep.Market.Products;
        var keepsMoney = sweep.Market.KeepMoney;
        OutputCell[] surplus = keepsMoney ? ["surplus"] : [];
        OutputCell[] profit = sweep.Market.WholeUnits ? ["profit"] : [];
        OutputCell[] titles =
        [
            $"{sweep.Subject.Quantity} of {sweep.Subject.Name}",
            "status",
            sweep.Market.WholeUnits ? "surplus" : "utility",
            sweep.Market.WholeUnits ? $"upper bound on {GoalNames.Of(sweep.Market.Goal)}" : "upper bound",
            "revenue",
            .. surplus,
            .. profit,
        ];
        OutputCell[] Totals(SweepPoint point) =>
            [
                OutputCell.Nearest(point.Value),
                CellText.Word(point.Status),
                .. new[] { point.Utility, point.UpperBound, point.Revenue }.Select(OutputCell.Nearest),
                .. surplus.Select(_ => OutputCell.Nearest(point.Surplus)),
                .. profit.Select(_ => OutputCell.Nearest(point.Profit)),
            ];

        if (titles.Length + (2 * products.Count) > FileLimits.SheetColumns)
        {
            return new("Sweep", [.. titles, "product", "price", "sold"], sweep.Points.Count * products.Count, row =>
            {
                var point = sweep.Points[row / products.Count];
                var sale = point.Products[row % products.Count];
                return [.. Totals(point), Harmless(sale.Name, isWorkbook), OutputCell.Price(sale), OutputCell.Nearest(sale.Sold)];
            });
        }

        return new(
            "Sweep",
            [
                .. titles,
                .. products.Select(product => $"price of {product.Name}"),
                .. products.Select(product => $"sold of {product.Name}"),
            ],
            sweep.Points.Count,
            row =>
                [
                    .. Totals(sweep.Points[row]),
                    .. sweep.Points[row].Products.Select(OutputCell.Price),
                    .. sweep.Points[row].Products.Select(sale => OutputCell.Nearest(sale.Sold)),
                ]
        );
    }

    public static OutputTable OfSummary(Solution solution)
    {
        (string Title, OutputCell Cell)[] cells =
        [
            ("market", solution.Market.Name),
            ("method", MethodNames.Of(solution.Method)),
            ("status", CellText.Word(solution.Status)),
            ("goal", solution.Market.WholeUnits ? GoalNames.Of(solution.Goal) : ""),
            ("utility", OutputCell.Nearest(solution.Utility)),
            ("upper bound", OutputCell.Nearest(solution.UpperBound)),
            ("gap", solution.Value.IsZero ? "" : OutputCell.Nearest((solution.UpperBound / solution.Value) - 1)),
            ("revenue", solution.Market.HasRules ? OutputCell.Nearest(solution.Revenue) : ""),
            ("profit", solution.Market.WholeUnits ? OutputCell.Nearest(solution.Profit) : ""),
            ("surplus", OutputCell.Nearest(solution.Surplus)),
            ("gain over today", OutputCell.Nearest(Today.Of(solution)?.Gain.Rounded)),
        ];
        var shown = Array.FindAll(cells, pair => pair.Cell.Text.Length > 0);
        return new("Summary", [.. shown.Select(pair => new OutputCell(pair.Title))], 1, _ => [.. shown.Select(pair => pair.Cell)]);
    }

    public static OutputCell Harmless(string name, bool isWorkbook) => !isWorkbook && Labels.StartsFormula(name) ? $"'{name}" : name;
}
