using SellingInteractive.Analysing;
using SellingInteractive.Certifying;
using SellingInteractive.Checking.Validity;
using SellingInteractive.Documents;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Pages;

internal static class TrialView
{
    public const string WhyRationingWins =
        "First come, first served can beat the best prices, because those keep a promise: every buyer gets what they prefer, "
        + "and nobody who would gain is turned away.";

    public const string MayEarnMore = "The search for the best way to place the tied buyers ended early, so those prices may earn more.";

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
            .. AgainstToday(trial),
            .. Finding(trial),
            .. Screenful.Note(market.Rivals().Count > 0, RulesView.Takers(market, rival => trial.Placed.Tally.Buyers[rival]), Tone.Plain),
            .. Deserted(trial),
            .. broken.Take(Named).Select(violation => Notices.Warning(violation.Message)),
            .. Screenful.Note(broken.Count > Named, $"The prices break {Count(broken.Count - Named, "more rule")}.", Tone.Caution),
            Demands(trial, shown),
            .. Screenful.Note(
                shown.Count < products.Count,
                $"{Count(shown.Count)} of {Count(products.Count, "product")}, led by those that are repriced or oversold.",
                advice: "For all of them, read Products in C#, or the JSON of selling try."
            ),
            .. Switches(trial),
        ];
    }

    /// <summary>"A by 20% and B by 5%", the worst first.</summary>
    public static string Excesses(Trial trial)
    {
        var oversold = trial
            .Products.Where(product => product.Oversold)
            .Select(product => (product.Name, Excess: Shortened.Change(product.Product.Supply, product.Demand)))
            .OrderByDescending(product => product.Excess)
            .ToList();
        return List(oversold.Take(Named).Select(product => $"{Label.Short(product.Name)} by {Percent(product.Excess)}"), oversold.Count);
    }

    /// <summary>Such as " (+12%)", without the digits that chance decides. Empty if that leaves fewer than two.</summary>
    public static string ChangeTo(Estimate from, Estimate to)
    {
        if (from.Value.Sign <= 0)
        {
            return "";
        }

        var gain = to - from;
        var share = (gain with { Error = Math.Max(gain.Error, from.Error * (to.Value / from.Value).ToDouble()) }) * (1 / from.Value);
        return share.Value * share.Value.Sign < 10 * share.Place ? "" : $" ({Change(1, 1 + share.Rounded)})";
    }

    public static string TurnedAway(FirstCome firstCome) =>
        firstCome.TurnedAway.Value.IsZero
            ? "Nobody is left with nothing."
            : $"On average, {firstCome.TurnedAway.Digits()} of the buyers who would gain are turned away.";

    public static string HowServed(FirstCome firstCome) =>
        $"first come, first served, as the mean of {Count(firstCome.Orders, "seeded order")} of arrival";

    private static IEnumerable<Block> AgainstToday(Trial trial)
    {
        if (Today.Of(trial.Optimum) is not { } today)
        {
            return [];
        }

        var goal = trial.Optimum.Goal;
        var firstCome = Today.FirstComeOf(trial);
        var gain = TodayView.Gain("Your prices", firstCome?.Value(goal) ?? trial.Reached(goal), today);
        var method = (firstCome ?? today.FirstCome) is null ? "" : " Prices that oversell are counted first come, first served.";
        var market = trial.Optimum.Market;
        var moves = market.Rivals().Count == 0 ? [] : Switching.Between(market, today.Trial.Placed, trial.Placed);
        return [gain with { Text = $"That is against today's prices. {gain.Text}{method}" }, .. RulesView.WonAndLost(market, moves)];
    }

    private static IEnumerable<Block> Finding(Trial trial)
    {
        var optimum = trial.Optimum;
        var market = optimum.Market;
        var best = optimum.Status == SolutionStatus.Optimal ? "the optimum" : "the best solution found";
        string Against(Estimate tried, Rational other) => $"against {Apart(other, tried.Value)} in {best}{ChangeTo(other, tried)}";
        string Beside(Estimate tried, Rational other) =>
            (tried.IsExact ? "" : "about ")
            + (tried.Value == other ? $"{Number(other)}, as in {best}" : $"{Apart(tried.Value, other)}, {Against(tried, other)}");
        var totals = market
            .Totals()
            .ConvertAll(goal => $"{market.NameOf(goal)} would be {Beside(trial.Reached(goal), optimum.Total(goal))}.");
        var all = string.Join(' ', [totals[0], .. totals.Skip(1).Select(total => total.Capital())]);
        if (!trial.Oversells)
        {
            return
            [
                new Paragraph($"At these prices, {all}", Tone.Good, "Nothing is oversold."),
                .. Screenful.Note(!trial.IsBest, MayEarnMore),
            ];
        }

        var claim = $"These prices oversell {Excesses(trial)}.";
        var doubt = trial.IsDecided ? "" : " The search for a way to place the tied buyers ended early, so one that fits may exist.";
        if (trial.FirstCome is not { } firstCome)
        {
            return [new Paragraph($"If all that demand could be met, {all}{doubt}", Tone.Bad, claim)];
        }

        var served = firstCome.Value(market.Goal);
        return
        [
            new Paragraph(
                $"Sold {HowServed(firstCome)}, {market.GoalName()} would be {served.Money()}, {Against(served, optimum.Value)}. "
                    + $"{TurnedAway(firstCome)}{doubt}",
                Tone.Bad,
                claim
            ),
            .. Screenful.Note(served.Value > optimum.Value, WhyRationingWins, Tone.Plain),
        ];
    }

    private static IEnumerable<Block> Deserted(Trial trial)
    {
        var names = trial
            .Products.Where(
                (product, index) => product is { Demand.IsZero: true, Product.IsRival: false } && !trial.Optimum.Products[index].Sold.IsZero
            )
            .Select(product => Label.Short(product.Name))
            .ToList();
        var which = names.Count == 1 ? "It sells" : "They sell";
        var claim = $"Demand for {List(names.Take(Named), names.Count)} falls to nothing.";
        return names.Count == 0 ? [] : [new Paragraph($"{which} at the best prices.", Tone.Caution, claim)];
    }

    private static Table Demands(Trial trial, List<int> shown)
    {
        var products = trial.Products;
        var sales = trial.Optimum.Products;
        var best = Columns.Prices("Best price", shown, product => (sales[product].Product, sales[product].Price));

        // In full, since the last digit of a tried price can decide whether it oversells.
        var tried = Columns.Money(
            "Price",
            shown,
            product => products[product].Price,
            (product, price) => Price(price, sales[product].Product.PriceUnit)
        );
        return Table.Of<int>(
            shown,
            new("Product", product => Cell.Product(trial.Optimum.Market, product), IsText: true),
            tried.StrongWhere(product => products[product].Price != sales[product].Price),
            Columns.Attribute(ProductAttribute.Today, trial.Optimum.Market, shown),
            Columns.Quantities("Demand", shown, product => products[product].Demand),
            Columns.Supplies(shown, product => products[product].Product),
            new("Share of supply", product => SaleBar.Of(products[product].Product, products[product].Demand, product), IsText: true),
            trial.FirstCome is { } firstCome
                ? Columns.Quantities("First come", shown, Columns.Means(shown, product => firstCome.Sold[product]))
                : null,
            best,
            Columns.Sold("Sold at best", shown, product => sales[product])
        );
    }

    private static IEnumerable<Block> Switches(Trial trial)
    {
        var market = trial.Optimum.Market;
        var moves = trial.Moves;
        if (moves.Count == 0)
        {
            return [new Paragraph("Every buyer makes the same choice as at the best prices.", Lead: "Nobody would switch.")];
        }

        var shown = Enumerable
            .Range(0, moves.Count)
            .OrderByDescending(index => moves[index].Buyers)
            .ThenByDescending(index => market.Budgets.Near(moves[index].Row))
            .Take(Screenful.Buyers)
            .ToList();
        var which =
            market.Terms.AnyCounts ? $"{Count(shown.Count)} largest groups"
            : market.HasBudgets ? $"{Count(shown.Count)} with the largest budgets"
            : $"first {Count(shown.Count)}";
        return
        [
            new Heading(
                $"{Count(moves.Sum(move => move.Buyers), "buyer")} would switch"
                    + (trial.TiedSwitches == 0 ? "" : $" ({Count(trial.TiedSwitches)} only between tied products)"),
                Minor: true
            ),
            Table.Of<int>(
                shown,
                new("Buyer", index => Label.Short(trial.Switches[index].Name), IsText: true),
                market.Terms.AnyCounts ? new("Count", index => Count(moves[index].Buyers)) : null,
                Columns.Budgets(market, shown, index => moves[index].Row),
                new("From", index => Columns.Bought(market, trial.Switches[index].From), IsText: true),
                new("To", index => Columns.Bought(market, trial.Switches[index].To), IsText: true)
            ),
            .. Screenful.Note(
                moves.Count > shown.Count,
                $"The {which}.",
                advice: "For all of them, read Switches in C#, or the JSON of selling try."
            ),
        ];
    }
}
