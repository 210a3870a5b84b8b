using SellingInteractive.Pages;

namespace SellingInteractive.Tests.Viewing;

/// <summary>A market whose names are markup to a browser, a terminal, Plotly or OxyPlot.</summary>
internal static class Awkward
{
    public const string Tags = "</script><b>x";
    public const string Templates = "%{x} a_{b}^{c} {0} $y$";
    public const string Buyer = "<i>&amp;'\"\u001b[2J\nz";
    public const string BuyerAsShown = "<i>&amp;'\"\\u001B[2J\\u000Az";

    public static Market Market =>
        new MarketBuilder("<u>m</title><!--")
            .Product(Tags, 1000.5)
            .Product(Templates, 1500.25)
            .Buyer(Buyer, 1000, 3, 1)
            .Buyer("tied", 1234.5, 1, 1)
            .Buyer("other", 800, 1, 2)
            .Buyer("<s>idle", 0, 1, 1)
            .Build();

    /// <summary>Every view but the comparison's times is the same on each run.</summary>
    public static List<(string Html, string Text)> EveryView(Market market, bool withTimes = true)
    {
        var solution = market.Solve();
        var (product, buyer) = (market.Products[0].Name, market.Buyers[0].Name);
        var verdict = market.Check(
            new Outcome(
                market.Products.ToDictionary(item => item.Name, _ => (Rational)0.125),
                new Dictionary<string, string?> { [buyer] = product }
            )
        );
        var sweep = market.SweepSupply(product, steps: 3);
        var trial = market.Try(Samples.Prices((product, 0.125)));
        var difference = market.Diff(market.WithSupply(product, 7));
        var ruled = market.WithTick(0.05).WithKeepMoney().Solve();
        var reasons = ruled.Explain(new SolveOptions());
        var units = market.WithSupply(product, 1).WithSupply(market.Products[1].Name, 1).WithWholeUnits().WithGoal(Goal.Utility);
        var priced = units.WithTick(0.25).WithTodayPrice(product, 0.125).Solve();
        var errors = Assert.Throws<MarketException>(() => market.Product(product + "?")).Errors;
        var progress = new SolveProgress(product, 1234.5, 1300, TimeSpan.FromSeconds(1.5));
        return
        [
            (market.ToHtml(), market.ToText()),
            (solution.ToHtml(), solution.ToText()),
            (market.Relax().ToHtml(), market.Relax().ToText()),
            (verdict.ToHtml(), verdict.ToText()),
            (solution.Explain().ToHtml(), solution.Explain().ToText()),
            (solution.Explain(buyer).ToHtml(), solution.Explain(buyer).ToText()),
            (sweep.ToHtml(), sweep.ToText()),
            (trial.ToHtml(), trial.ToText()),
            (difference.ToHtml(), difference.ToText()),
            (ruled.ToHtml(), ruled.ToText()),
            (reasons.ToHtml(), reasons.ToText()),
            ("", Notices.ErrorsText(errors)),
            (Notices.ProgressHtml(progress), Notices.ProgressText(progress)),
            (priced.ToHtml(), priced.ToText()),
            (priced.Explain().ToHtml(), priced.Explain().ToText()),
            .. Enum.GetValues<ChartKind>()
                .Select(kind => (kind is ChartKind.Earnings or ChartKind.Map ? priced : solution).Plot(kind))
                .Select(plot => (plot.ToHtml(), plot.ToText())),
            .. withTimes ? [(market.Compare().ToHtml(), market.Compare().ToText())] : Array.Empty<(string, string)>(),
        ];
    }
}
