using SellingInteractive.Analysing;
using SellingInteractive.Checking.Validity;
using SellingInteractive.Documents;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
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
            Math.Abs((Earnings(solution, product) - today.Earnings(product)).Value.ToDouble())
        );
        var unpriced = market.Products.Count(product => product is { TodayPrice: null, IsRival: false });
        return
        [
            Gain("The new prices", solution.Value, today),
            .. Screenful.Note(!today.Trial.IsBest, TrialView.MayEarnMore),
            .. Overselling(today),
            .. Screenful.Note(today.Gain.Value.Sign < 0, WhyTodayWins(today), Tone.Plain),
            Products(solution, today, shown),
            .. Screenful.Note(
                shown.Count < market.ProductCount,
                $"The {Count(shown.Count)} of {Count(market.ProductCount)} products whose earnings change most."
            ),
            .. Screenful.Note(unpriced > 0, $"{Count(unpriced, "product", "has", "have")} no price of today, so the new one stands in."),
            Switches(today),
            .. RulesView.WonAndLost(market, [.. today.Trial.Moves.Select(move => move with { From = move.To, To = move.From })]),
        ];
    }

    private static Rational Earnings(Solution solution, int product) =>
        solution.Products[product].Sold * solution.Market.Margin(product, solution.Products[product].Price);

    /// <summary>What other prices gain over today's, given what they reach of the goal.</summary>
    public static Paragraph Gain(string whose, Estimate reached, Today today)
    {
        var market = today.Trial.Optimum.Market;
        var now = today.Total(market.Goal);
        var gain = reached - now;
        var sign = gain.Value.Sign;
        var share = TrialView.ChangeTo(now, reached);
        var claim =
            sign == 0
                ? $"{whose} give {(gain.IsExact ? "" : "about ")}the same {market.GoalName()} as today's."
                : $"{whose} give {(gain * sign).Money()} {(sign > 0 ? "more" : "less")} {market.GoalName()}{share}.";
        var totals = market.Totals().Select(goal => $"{market.NameOf(goal)} is {today.Total(goal).Money()}");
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
        Func<int, Rational?> OfToday(Func<int, Estimate> amount) =>
            today.FirstCome is null ? product => amount(product).Value : Columns.Means(shown, amount);
        return Table.Of<int>(
            shown,
            new("Product", product => Cell.Product(market, product), IsText: true),
            Columns.Attribute(ProductAttribute.Today, market, shown),
            Columns.Prices("New", shown, product => (sales[product].Product, sales[product].Price), strong: true),
            Columns.Quantities("Sold today", shown, OfToday(today.Sold)),
            Columns.Sold("Sold new", shown, product => sales[product]),
            Columns.Money($"{earnings} today", shown, OfToday(today.Earnings)),
            Columns.Money($"{earnings} new", shown, product => Earnings(solution, product)),
            Columns.Money("Gain", shown, OfToday(product => Earnings(solution, product) - today.Earnings(product)))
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
        var named = flows
            .Take(MovesNamed)
            .Select(flow => $"From {Name(flow.Now)} to {Name(flow.Then)}: {flow.Buyers.Names ?? Count(flow.Buyers.Count, "buyer")}.");
        var others = flows.Skip(MovesNamed).Sum(flow => flow.Buyers.Count);
        var from = today.FirstCome is null ? "" : " from what they ask for today";
        return new Paragraph(
            string.Join(' ', named) + (others > 0 ? $" {Count(others, "other", "switches", "switch")} in other ways." : ""),
            Lead: $"{Count(flows.Sum(flow => flow.Buyers.Count), "buyer", "switches", "switch")}{from}."
        );
    }
}
