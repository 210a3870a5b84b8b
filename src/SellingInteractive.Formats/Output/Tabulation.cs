using SellingInteractive.Input;
using SellingInteractive.Numbers;
using SellingInteractive.Results;
using SellingInteractive.Understanding;

namespace SellingInteractive.Output;

/// <summary>A cell to write. A number is in invariant text.</summary>
internal readonly record struct OutputCell(string Text, bool IsNumber = false)
{
    public static implicit operator OutputCell(string text) => new(text);

    public static OutputCell Nearest(Rational value) => new(RationalText.Nearest(value), IsNumber: true);

    /// <summary>The decimals that a spreadsheet shows; null leaves that to it.</summary>
    public int? Decimals { get; private init; }

    public static OutputCell Price(Sale sale) =>
        new(CellText.Price(sale.Product, sale.Price), IsNumber: true) { Decimals = CellText.TickDecimals(sale.Product) };

    public static OutputCell Nearest(Rational? value) => value is { } number ? Nearest(number) : "";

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
    public static OutputTable OfPurchases(Solution solution, bool isWorkbook)
    {
        var (market, figures, zero) = (solution.Market, new PurchaseFigures(solution), OutputCell.Nearest(0));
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
        return new(
            "Prices",
            ["product", "price", "exact price", "supply", "sold", "revenue", "buyers", .. rules],
            solution.Products.Count,
            product =>
            {
                var sale = solution.Products[product];
                Rational?[] terms = hasRules ? [sale.Product.Floor, sale.Product.Tick] : [];
                return
                [
                    sale.Name,
                    OutputCell.Price(sale),
                    sale.Price.ToString(),
                    sale.Product.IsUnlimited ? "unlimited" : OutputCell.Nearest(sale.Supply),
                    .. new Rational?[] { sale.Sold, sale.Revenue, sale.BuyerCount }
                        .Concat(terms)
                        .Select(OutputCell.Nearest),
                ];
            }
        );
    }

    /// <summary>
    /// A row for each point, with each product's price and sales. Past a sheet's width, a row for each point and product.
    /// </summary>
    public static OutputTable OfSweep(Sweep sweep, bool isWorkbook)
    {
        var (products, keepsMoney) = (sweep.Market.Products, sweep.Market.KeepMoney);
        OutputCell[] surplus = keepsMoney ? ["surplus"] : [];
        OutputCell[] titles =
        [
            $"{sweep.Subject.Quantity} of {sweep.Subject.Name}",
            "status",
            "utility",
            "upper bound",
            "revenue",
            .. surplus,
        ];
        OutputCell[] Totals(SweepPoint point) =>
            [
                OutputCell.Nearest(point.Value),
                CellText.Word(point.Status),
                .. new[] { point.Utility, point.UpperBound, point.Revenue, point.Surplus }.OfType<Rational>().Select(OutputCell.Nearest),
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
            ("utility", OutputCell.Nearest(solution.Utility)),
            ("upper bound", OutputCell.Nearest(solution.UpperBound)),
            ("gap", OutputCell.Nearest((solution.UpperBound / solution.Utility) - 1)),
            ("revenue", solution.Market.HasRules ? OutputCell.Nearest(solution.Revenue) : ""),
            ("surplus", OutputCell.Nearest(solution.Surplus)),
        ];
        var shown = Array.FindAll(cells, pair => pair.Cell.Text.Length > 0);
        return new("Summary", [.. shown.Select(pair => new OutputCell(pair.Title))], 1, _ => [.. shown.Select(pair => pair.Cell)]);
    }

    public static OutputCell Harmless(string name, bool isWorkbook) => !isWorkbook && Labels.StartsFormula(name) ? $"'{name}" : name;
}
