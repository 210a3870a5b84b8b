using SellingInteractive.Analysing;
using SellingInteractive.Checking.Validity;
using SellingInteractive.Documents;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Pages;

/// <summary>Today's prices beside a solution.</summary>
internal static class TodayView
{
    private const int MovesNamed = 4;

    /// <summary>Nothing for a market with no price of today.</summary>
    public static IEnumerable<Block> Of(Solution solution)
    {
        if (!solution.Market.HasToday)
        {
            return [];
        }

        var heading = new Heading("Beside today's prices", Minor: true);
        return Today.Of(solution) is { } today
            ? [heading, .. Body(solution, today)]
            : [heading, Notices.Warning($"today's prices cannot be tried. {Today.Obstacle(solution)}")];
    }

    private static IEnumerable<Block> Body(Solution solution, Today today)
    {
        var market = solution.Market;
        var shown = Screenful.Foremost(market.ProductCount, product =>
            Math.Abs((Earnings(solution, product) - today.Earnings(product)).ToDouble())
        );
        var unpriced = market.Products.Count(product => product.TodayPrice is null);
        return
        [
            Gain(solution, today),
            .. Overselling(today),
            .. Screenful.Note(today.Gain.Sign < 0, WhyTodayWins(today), Tone.Plain),
            Products(solution, today, shown),
            .. Screenful.Note(
                shown.Count < market.ProductCount,
                $"The {Count(shown.Count)} of {Count(market.ProductCount)} products whose earnings change most."
            ),
            .. Screenful.Note(unpriced > 0, $"{Count(unpriced, "product", "has", "have")} no price of today, so the new one stands in."),
            Switches(today),
        ];
    }

    private static Rational Earnings(Solution solution, int product) =>
        solution.Products[product].Sold * solution.Market.Margin(product, solution.Products[product].Price);

    private static string Figure(Today today, Rational amount) =>
        today.FirstCome is null ? Money(amount) : $"about {TrialView.Mean(amount)}";

    private static Paragraph Gain(Solution solution, Today today)
    {
        var market = solution.Market;
        var now = today.Total(market.Goal);
        var gain = today.Gain;
        var share = now.Sign > 0 ? $" ({Change(now, solution.Value)})" : "";
        var claim = gain.IsZero
            ? $"The new prices give the same {market.GoalName()} as today's."
            : $"The new prices give {Figure(today, gain * gain.Sign)} {(gain.Sign > 0 ? "more" : "less")} {market.GoalName()}{share}.";
        var totals = market.Totals().Select(goal => $"{market.NameOf(goal)} is {Figure(today, today.Total(goal))}");
        return new Paragraph($"Today, {List(totals)}.", Lead: claim);
    }

    private static IEnumerable<Block> Overselling(Today today) =>
        today.FirstCome is { } firstCome
            ?
            [
                new Paragraph(
                    $"So today's sales are counted {TrialView.HowServed(firstCome)}. {TrialView.TurnedAway(firstCome)}",
                    Tone.Caution,
                    $"Today's prices {(today.Trial.IsDecided ? "" : "seem to ")}oversell {TrialView.Excesses(today.Trial)}."
                ),
            ]
            : [];

    private static string WhyTodayWins(Today today)
    {
        var trial = today.Trial;
        var broken = Checker.BrokenRules(trial.Optimum.Market, [.. trial.Products.Select(product => product.Price)]).FirstOrDefault();
        List<string> reasons = [];
        if (today.FirstCome is not null)
        {
            reasons.Add(TrialView.WhyRationingWins);
        }

        if (broken is not null)
        {
            reasons.Add($"Today's prices break a rule that the new ones obey. {broken.Message}");
        }

        if (trial.Optimum.Status != SolutionStatus.Optimal)
        {
            reasons.Add("The search ended early; with more time it may find better prices.");
        }

        return string.Join(' ', reasons);
    }

    private static Table Products(Solution solution, Today today, List<int> shown)
    {
        var market = solution.Market;
        var sales = solution.Products;
        var earnings = market.Earnings().ToString();
        TableColumn<int> OfToday(string title, Func<int, Rational> amount) =>
            today.FirstCome is null
                ? Columns.Amounts(title, shown, product => amount(product))
                : new(title, product => TrialView.MeanInTable(amount(product)));
        return Table.Of<int>(
            shown,
            new("Product", product => Cell.Product(market, product), IsText: true),
            Columns.Term("Today", market, shown, product => product.TodayPrice),
            Columns.Prices("New", shown, product => (sales[product].Product, sales[product].Price), strong: true),
            OfToday("Sold today", today.Sold),
            Columns.Sold("Sold new", shown, product => sales[product]),
            OfToday($"{earnings} today", today.Earnings),
            Columns.Amounts($"{earnings} new", shown, product => Earnings(solution, product)),
            OfToday("Gain", product => Earnings(solution, product) - today.Earnings(product))
        );
    }

    // A trial's moves lead from the solution to the prices tried, and a seller goes the other way.
    private static Paragraph Switches(Today today)
    {
        var market = today.Trial.Optimum.Market;
        var flows = today
            .Trial.Moves.GroupBy(move => (Now: move.To, Then: move.From))
            .Select(flow => (flow.Key.Now, flow.Key.Then, Buyers: BuyerGroup.Of(market, flow)))
            .OrderByDescending(flow => flow.Buyers.Count)
            .ToList();
        if (flows.Count == 0)
        {
            return new Paragraph("Every buyer makes the same choice as today.", Lead: "Nobody switches.");
        }

        string Name(int product) => Label.Short(market.ProductName(product) ?? "nothing");
        var named = flows.Take(MovesNamed).Select(flow => $"From {Name(flow.Now)} to {Name(flow.Then)}: {flow.Buyers.Names}.");
        var others = flows.Skip(MovesNamed).Sum(flow => flow.Buyers.Count);
        var from = today.FirstCome is null ? "" : " from what they ask for today";
        return new Paragraph(
            string.Join(' ', named) + (others > 0 ? $" {Count(others, "other", "switches", "switch")} in other ways." : ""),
            Lead: $"{Count(flows.Sum(flow => flow.Buyers.Count), "buyer", "switches", "switch")}{from}."
        );
    }
}
