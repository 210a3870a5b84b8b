using SellingInteractive.Numbers;
using SellingInteractive.Results;
using SellingInteractive.Tables;

namespace SellingInteractive.Output;

/// <summary>A cell to write. A number is in invariant text.</summary>
internal readonly record struct OutputCell(string Text, bool IsNumber = false)
{
    public static implicit operator OutputCell(string text) => new(text);

    public static OutputCell Nearest(Rational value) => new(RationalText.Nearest(value), IsNumber: true);

    /// <summary>Text, where a spreadsheet's number could not hold it.</summary>
    public static OutputCell Exact(string exact) => new(exact, CellText.FitsDouble(exact));
}

/// <summary>A table to write, whose rows are made on demand.</summary>
internal sealed record OutputTable(string Title, OutputCell[] Header, int Count, Func<int, OutputCell[]> Row);

/// <summary>Lays markets and solutions out as tables, for CSV and xlsx alike.</summary>
internal static class Tabulation
{
    /// <summary>
    /// A workbook's text is never run, so there a name needs its apostrophe only to keep our own reader from taking it for a label.
    /// </summary>
    public static OutputTable OfMarket(Market market, bool isWorkbook)
    {
        // A last buyer who looks like a totals row must not be last.
        var supplyRow = TotalRows.EndsInSums(
            market.Names,
            market.Budgets,
            [.. Enumerable.Range(0, market.ProductCount).Select(market.Values.Column)],
            leastAbove: 2
        )
            ? market.BuyerCount
            : 0;
        return new(
            "Market",
            ["buyer", "budget", .. market.Products.Select(product => Name(product.Name, isTitle: true))],
            market.BuyerCount + 1,
            row =>
                row == supplyRow
                    ? ["supply", "", .. market.Products.Select(product => OutputCell.Exact(RationalText.Exact(product.Supply)))]
                    : Buyer(row > supplyRow ? row - 1 : row)
        );

        OutputCell[] Buyer(int row)
        {
            var cells = new OutputCell[market.ProductCount + 2];
            (cells[0], cells[1]) = (Name(market.Names[row], isTitle: false), OutputCell.Exact(CellText.Exact(market.Budgets, row)));
            for (var product = 0; product < market.ProductCount; product++)
            {
                cells[product + 2] = market.Values.Find(row, product).IsNone
                    ? ""
                    : OutputCell.Exact(CellText.Exact(market.Values.Find(row, product)));
            }

            return cells;
        }

        OutputCell Name(string name, bool isTitle) =>
            isWorkbook
            && Labels.StartsFormula(name)
            && Labels.Of(name) == RowLabel.Buyer
            && !(isTitle && TableHeader.RoleOf(name) != ColumnRole.None)
                ? name
                : Labels.Protect(name, isTitle);
    }

    /// <summary>
    /// A row for each buyer, with the price paid. In CSV, which has no other sheet for prices, a product that nobody buys gets a row
    /// too.
    /// </summary>
    public static OutputTable OfPurchases(Solution solution, bool isWorkbook)
    {
        var (market, figures, zero) = (solution.Market, new PurchaseFigures(solution), OutputCell.Nearest(0));
        var products = solution
            .Products.Select(sale => (Name: Name(sale.Name), Price: OutputCell.Nearest(sale.Price), sale.BuyerCount))
            .ToArray();
        var unsold = Array.FindAll(products, product => product.BuyerCount == 0 && !isWorkbook);
        return new("Buyers", ["buyer", "product", "price", "quantity", "spend", "utility"], market.BuyerCount + unsold.Length, row =>
        {
            if (row >= market.BuyerCount)
            {
                return ["", unsold[row - market.BuyerCount].Name, unsold[row - market.BuyerCount].Price, zero, zero, zero];
            }

            if (solution.Choices[row] is not (>= 0 and var product))
            {
                return [Name(market.Names[row]), "", "", zero, zero, zero];
            }

            var ((quantity, utility), spend) = (figures.Of(row), OutputCell.Exact(CellText.Exact(market.Budgets, row)));
            return
            [
                Name(market.Names[row]),
                products[product].Name,
                products[product].Price,
                new(quantity, true),
                spend.IsNumber ? spend : OutputCell.Nearest(market.Budgets[row]),
                new(utility, true),
            ];
        });

        OutputCell Name(string name) => !isWorkbook && Labels.StartsFormula(name) ? $"'{name}" : name;
    }

    public static OutputTable OfPrices(Solution solution) =>
        new("Prices", ["product", "price", "exact price", "supply", "sold", "revenue", "buyers"], solution.Products.Count, product =>
        {
            var sale = solution.Products[product];
            return
            [
                sale.Name,
                OutputCell.Nearest(sale.Price),
                sale.Price.ToString(),
                .. new[] { sale.Supply, sale.Sold, sale.Revenue, sale.BuyerCount }.Select(OutputCell.Nearest),
            ];
        });

    public static OutputTable OfSummary(Solution solution) =>
        new("Summary", ["market", "method", "status", "utility", "upper bound", "gap"], 1, _ =>
            [
                solution.Market.Name,
                MethodNames.Of(solution.Method),
                CellText.Word(solution.Status),
                OutputCell.Nearest(solution.Utility),
                OutputCell.Nearest(solution.UpperBound),
                OutputCell.Nearest((solution.UpperBound / solution.Utility) - 1),
            ]
        );
}
