using SellingInteractive.Analysing;
using SellingInteractive.Checking;
using SellingInteractive.Documents;
using SellingInteractive.Numbers;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Pages;

internal static class TrialView
{
    private const int Named = 3;

    public static IEnumerable<Block> Of(Trial trial)
    {
        var (market, products) = (trial.Optimum.Market, trial.Products);
        var shown = Enumerable
            .Range(0, products.Count)
            .OrderByDescending(product => products[product].Price != trial.Optimum.Products[product].Price)
            .ThenByDescending(product => products[product].Oversold)
            .ThenByDescending(product => products[product].Demand != trial.Optimum.Products[product].Sold)
            .Take(Screenful.Products)
            .ToList();
        var broken = Checker.BrokenRules(market, [.. products.Select(product => product.Price)]).ToList();
        return
        [
            new Heading($"Your prices for {market.Called()}"),
            Finding(trial),
            .. Deserted(trial),
            .. broken.Take(Named).Select(violation => Notices.Warning(violation.Message)),
            .. Screenful.Note(broken.Count > Named, $"The prices break {Count(broken.Count - Named, "more rule")}.", Tone.Caution),
            Demands(trial, shown),
            .. Screenful.Note(
                shown.Count < products.Count,
                $"{Count(shown.Count)} of {Count(products.Count, "product")}, led by those that are repriced or oversold. "
                    + $"For all of them, use --json."
            ),
            .. Switches(trial),
        ];
    }

    private static Paragraph Finding(Trial trial)
    {
        var optimum = trial.Optimum;
        var oversold = trial
            .Products.Where(product => product.Oversold)
            .Select(product => (product.Name, Excess: Shortened.Change(product.Product.Supply, product.Demand)))
            .OrderByDescending(product => product.Excess)
            .ToList();
        var best = optimum.Status == SolutionStatus.Optimal ? "the optimum" : "the best solution found";
        string Beside(Rational tried, Rational other) =>
            tried == other
                ? $"{Number(tried)}, as in {best}"
                : $"{Apart(tried, other)}, against {Apart(other, tried)} in {best}{(other.IsZero ? "" : $" ({Change(other, tried)})")}";
        var totals =
            $"revenue would be {Beside(trial.Revenue, optimum.Revenue)}. Total utility would be {Beside(trial.Utility, optimum.Utility)}.";
        if (oversold.Count == 0)
        {
            return new Paragraph($"At these prices, {totals}", Tone.Good, "Nothing is oversold.");
        }

        var excesses = List(
            oversold.Take(Named).Select(product => $"{Label.Short(product.Name)} by {Percent(product.Excess)}"),
            oversold.Count
        );
        return new Paragraph(
            $"If all that demand could be met, {totals}"
                + (trial.IsDecided ? "" : " The search for a way to place the tied buyers ended early, so one that fits may exist."),
            Tone.Bad,
            $"These prices oversell {excesses}."
        );
    }

    private static IEnumerable<Block> Deserted(Trial trial)
    {
        var names = trial
            .Products.Where((product, index) => product.Demand.IsZero && !trial.Optimum.Products[index].Sold.IsZero)
            .Select(product => Label.Short(product.Name))
            .ToList();
        var which = names.Count == 1 ? "It sells" : "They sell";
        var claim = $"Demand for {List(names.Take(Named), names.Count)} falls to nothing.";
        return names.Count == 0 ? [] : [new Paragraph($"{which} at the best prices.", Tone.Caution, claim)];
    }

    private static Table Demands(Trial trial, List<int> shown)
    {
        var (products, sales) = (trial.Products, trial.Optimum.Products);
        var best = Columns.Prices("Best price", shown, product => (sales[product].Product, sales[product].Price));

        // In full, since the last digit of a tried price can decide whether it oversells.
        Cell Tried(int product) =>
            products[product].Price is var price && price == sales[product].Price
                ? best.Cell(product)
                : new Cell(Price(price, sales[product].Product.Tick)) { Strong = true };
        return Table.Of<int>(
            shown,
            new("Product", product => Cell.Product(trial.Optimum.Market, product), IsText: true),
            new("Price", Tried),
            Columns.Amounts("Demand", shown, product => products[product].Demand),
            Columns.Supplies(shown, product => products[product].Product),
            new("Share of supply", product => SaleBar.Of(products[product].Product, products[product].Demand, product), IsText: true),
            best,
            Columns.Sold("Sold at best", shown, product => sales[product])
        );
    }

    private static IEnumerable<Block> Switches(Trial trial)
    {
        var (market, rows) = (trial.Optimum.Market, trial.SwitchingRows);
        if (rows.Count == 0)
        {
            return [new Paragraph("Every buyer makes the same choice as at the best prices.", Lead: "Nobody would switch.")];
        }

        var shown = Enumerable
            .Range(0, rows.Count)
            .OrderByDescending(index => market.Budgets.Near(rows[index]))
            .Take(Screenful.Buyers)
            .ToList();
        return
        [
            new Heading(
                $"{Count(rows.Count, "buyer")} would switch"
                    + (trial.TiedSwitches == 0 ? "" : $" ({Count(trial.TiedSwitches)} only between tied products)"),
                Minor: true
            ),
            Table.Of<int>(
                shown,
                new("Buyer", index => Label.Short(trial.Switches[index].Name), IsText: true),
                Columns.Amounts("Budget", shown, index => market.Budgets[rows[index]]),
                new("From", index => Columns.Bought(market, trial.Switches[index].From), IsText: true),
                new("To", index => Columns.Bought(market, trial.Switches[index].To), IsText: true)
            ),
            .. Screenful.Note(
                rows.Count > shown.Count,
                $"The {Count(shown.Count)} with the largest budgets. For all of them, read Switches in C#."
            ),
        ];
    }
}
