using System.Text;
using System.Xml.Linq;
using CsCheck;
using SellingInteractive.Charts;
using SellingInteractive.Documents;
using SellingInteractive.Drawing;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Writing;

namespace SellingInteractive.Tests.Viewing;

public class ChartTests
{
    private static Solution ThreeProducts =>
        new MarketBuilder()
            .Product("A", 10)
            .Product("B", 20)
            .Product("C", 5)
            .Product("Unwanted", 1)
            .Buyer("ann", 30, 4, 1, 1, 0)
            .Buyer("bob", 40, 1, 3, 0, 0)
            .Buyer("cy", 5, 0, 1, 2, 0)
            .Build()
            .Solve();

    [Fact]
    public void Demand_jumps_where_the_tied_buyers_switch()
    {
        var figure = Chart(Samples.Paper.Solve(), ChartKind.Demand);

        Assert.Equal([200, 0], Layer(figure, "A").Where(mark => mark.X == 1).Select(mark => mark.Y));
        Assert.Equal([0, 133.333], Layer(figure, "B").Where(mark => mark.X == 1).Select(mark => Math.Round(mark.Y, 3)));
        Assert.Equal(
            [(1, 66.667), (1, 100)],
            figure.Layers.OfType<Dots>().Select(dots => (dots.Marks[0].X, Math.Round(dots.Marks[0].Y, 3)))
        );
    }

    [Fact]
    public void The_utility_curve_is_the_best_of_all_assignments_at_each_ratio()
    {
        var tried = 0;
        SmallMarkets
            .WithProducts(2, 2, 6)
            .Where(market => market.IsWanted(0) && market.IsWanted(1) && HasPlainValues(market))
            .ForAll(100, market =>
            {
                foreach (
                    var atRatio in Layer(Chart(market.Solve(), ChartKind.Utility), "Best utility")
                        .GroupBy(mark => Math.Round(Math.Log(mark.X), 9))
                )
                {
                    Assert.Equal(1, atRatio.Max(mark => mark.Y) / BestUtility(market, atRatio.First().X), 1e-9);
                    tried++;
                }
            });

        Assert.True(tried > 1000, $"Only {tried} ratios were tried.");
    }

    [Fact]
    public void With_more_products_the_utility_curve_is_called_a_lower_bound_and_is_one()
    {
        SmallMarkets
            .WithProducts(3, 4, 6)
            .Where(market => Enumerable.Range(0, 3).All(market.IsWanted) && HasPlainValues(market))
            .ForAll(100, market =>
            {
                var solution = market.Solve();
                var figure = Chart(solution, ChartKind.Utility);

                Assert.Contains("lower bound", figure.Caption);
                Assert.Equal(1, Layer(figure, "Within reach").Max(mark => mark.Y) / solution.Utility.ToDouble(), 1e-9);
            });
    }

    [Fact]
    public void The_buyer_map_places_sizes_and_rings_buyers()
    {
        var figure = Chart(Awkward.Market.Solve(), ChartKind.Buyers);

        Assert.Equal((1, 3), Layer(figure, $"Buys {Awkward.Tags}").Select(mark => (mark.X, mark.Y)).Single());
        Assert.Equal([30, 24], Layer(figure, $"Buys {Awkward.Templates}").Select(mark => Math.Round(mark.Size)));
        Assert.Equal("tied", Assert.Single(Layer(figure, "Tied")).Hover[0]);
        Assert.All(Layer(figure, "Price line"), mark => Assert.Equal(mark.X, mark.Y));
    }

    [Theory]
    [InlineData(ChartKind.Sales, new[] { 100, 66.667 }, "1 of 1.5")]
    [InlineData(ChartKind.Prices, new[] { 25.0, 25 }, "1 against 0.8")]
    [InlineData(ChartKind.Revenue, new[] { 1.0, 1 }, "50%, 1 buyer")]
    public void Product_bars_have_their_figures_and_colours(ChartKind kind, double[] lengths, string words)
    {
        var bars = Chart(Samples.Paper.Solve(), kind).Layers.OfType<Bars>().Last().Marks;

        Assert.Equal(lengths, bars.Select(bar => Math.Round(bar.X, 3)));
        Assert.Equal([Palette.Product(0), Palette.Product(1)], bars.Select(bar => bar.Colour));
        Assert.Equal(words, bars[1].Text);
    }

    [Fact]
    public void The_path_has_every_step_of_both_sweeps()
    {
        var steps = Samples.Greedy.Solve(new SolveOptions { Method = Method.Iterative }).Steps;

        var curves = Chart(Samples.Greedy.Solve(), ChartKind.Path)
            .Layers.OfType<Curve>()
            .Where(curve => curve.Colour == Palette.Product(0));

        Assert.Equal(
            steps.Select(step => ((double)step.Number, step.Prices[0].ToDouble())),
            curves.SelectMany(curve => curve.Marks).Select(mark => (mark.X, mark.Y))
        );
    }

    [Fact]
    public void The_spread_counts_every_buyer_once()
    {
        var solution = MarketGenerator.Generate(new GenerateOptions { Buyers = 501 }).Solve();

        var figure = Chart(solution, ChartKind.Spread);

        Assert.Equal(
            solution.Products.Select(sale => (double)sale.BuyerCount),
            figure.Layers.Select(layer => layer.Marks.Sum(bar => bar.Y - bar.Base))
        );
        Assert.Contains(
            $"the median {Readable.Number(solution.Buyers.Select(buyer => buyer.Utility).Order().ElementAt(250))} ",
            figure.Caption
        );
    }

    [Fact]
    public void With_kept_money_demand_ends_where_the_price_passes_every_value()
    {
        var solution = Samples.Untied.WithKeepMoney().Solve();

        var demand = Layer(Chart(solution, ChartKind.Demand), "A");
        var utility = Layer(Chart(solution, ChartKind.Utility), "If all demand were met");

        // Ann values A at 4 and B costs 2, so she walks away from the ratio 2 on, and her 30 counts beside bob's 60.
        Assert.Equal([75, 0], demand.Where(mark => Math.Abs(mark.X - 2) < 1e-9).Select(mark => Math.Round(mark.Y)));
        Assert.Equal(90, utility[^1].Y, 1e-9);
    }

    [Fact]
    public void Buyers_who_walk_away_are_drawn_and_an_unlimited_product_has_no_share()
    {
        var unlimited = Samples.Untied.WithFloor("A", 3).WithUnlimitedSupply("A").Solve();

        var spread = Chart(Samples.Keeping.Solve(), ChartKind.Spread).Layers.OfType<Bars>().Last().Marks;
        var sales = Chart(unlimited, ChartKind.Sales).Layers.OfType<Bars>().Last().Marks;

        Assert.Equal([(30, "54.5%, Tea"), (20, "36.4%, Tea"), (5, "9.1%, walks away")], spread.Select(bar => (bar.X, bar.Text)));
        Assert.Equal([(0, "10, unlimited"), (100, "all 20")], sales.Select(bar => (bar.X, bar.Text)));
    }

    [Fact]
    public void The_usual_charts_suit_the_market()
    {
        static IEnumerable<string> Titles(Plot plot) => plot.Figures.Select(figure => figure.Title.Split(' ')[0]);

        Assert.Equal(["Demand", "Buyers", "Sold", "Best", "Spread"], Titles(Samples.Paper.Solve().Plot()));
        Assert.Contains("Price", Titles(Samples.Paper.Solve(new SolveOptions { Method = Method.Iterative }).Plot()));
        Assert.Equal(["Sold", "Spread"], Titles(new MarketBuilder().Product("A", 1).Buyer("b", 1, 1).Build().Solve().Plot()));
        Assert.Equal(["Sold", "Spread", "Price", "Where"], Titles(ThreeProducts.Plot()));
        Assert.Equal("Price of C ÷ price of A", ThreeProducts.Plot(first: "c", second: "a").Figures[0].X.Title);
    }

    [Theory]
    [InlineData(ChartKind.Path, null, null, "is for two products")]
    [InlineData(ChartKind.Sales, "A", "B", "takes no pair")]
    [InlineData(ChartKind.Demand, "A", null, "name both")]
    [InlineData(ChartKind.Demand, "A", "a", "two different products")]
    [InlineData(ChartKind.Demand, "A", "Unwanted", "no active buyer wants 'Unwanted'")]
    [InlineData(ChartKind.Demand, "A", "Unwnated", "did you mean 'Unwanted'")]
    public void A_chart_that_cannot_be_drawn_says_why(ChartKind kind, string? first, string? second, string cause) =>
        Assert.Contains(cause, Assert.Throws<MarketException>(() => ThreeProducts.Plot(kind, first, second)).Message);

    [Fact]
    public void Plotting_obeys_cancellation() =>
        Assert.Throws<OperationCanceledException>(() =>
            Samples.Paper.Solve().ToReport(cancellationToken: new CancellationToken(canceled: true))
        );

    [Fact]
    public void Every_kind_has_a_name_that_parses()
    {
        Assert.Equal(Enum.GetValues<ChartKind>(), ChartNames.All.Select(chart => ChartNames.Parse(chart.Name.ToUpperInvariant())));
        Assert.Contains("the charts are demand, buyers", Assert.Throws<MarketException>(() => ChartNames.Parse("pie")).Message);
    }

    [Fact]
    public void Static_labels_are_whole_names_and_not_formulas()
    {
        var solution = Awkward.Market.Solve();

        foreach (var kind in (ChartKind[])[ChartKind.Demand, ChartKind.Sales, ChartKind.Path])
        {
            var words = XElement
                .Parse(StaticChart.Svg(Chart(solution, kind)))
                .Descendants()
                .Where(element => element.Name.LocalName == "text")
                .Select(text => text.Value)
                .ToList();
            Assert.Contains(Awkward.Tags, words);
            Assert.Contains(Awkward.Templates, words);
        }
    }

    [Fact]
    public void Odd_markets_draw_with_finite_numbers()
    {
        Rational[] sizes = [Rational.Parse("1e-60"), 1, Rational.Parse("1e60")];
        var extreme =
            from supply in sizes
            from budget in sizes
            from value in sizes
            select Enumerable
                .Range(0, 20)
                .Aggregate(
                    new MarketBuilder().Product("A", supply).Product("B", 1 / supply).Buyer("ann", budget, value, 1 / value),
                    (builder, row) => builder.Buyer(BuyerNames.NumberedName(row), 1 / budget, 1 / value, value)
                )
                .Build();

        void Draws(Market market) =>
            Assert.DoesNotMatch(
                "NaN|Infinity|∞",
                Html.Write(ChartChoice.Figures(market.Solve(), null, null, null, everything: true))
                    + market.SweepSupply(market.Products[0].Name, 1, 2, steps: 1).ToHtml()
            );

        Assert.All(extreme, Draws);
        SmallMarkets.WithProducts(1, 4, 7).ForAll(100, Draws);
    }

    [Theory]
    [InlineData(MarketKind.Uniform)]
    [InlineData(MarketKind.FewRatios)]
    public void A_million_buyers_plot_in_under_500_KB_and_say_how(MarketKind kind)
    {
        var solution = MarketGenerator
            .Generate(new GenerateOptions { Kind = kind, Buyers = 1_000_000 })
            .Solve(new SolveOptions { Method = Method.Iterative });

        var html = solution.Plot().ToHtml();

        Assert.InRange(Encoding.UTF8.GetByteCount(html), 20_000, 500_000);
        Assert.Contains("1,000,000 buyers, binned", html);
        Assert.Contains("Sampled: ", html);
        Assert.DoesNotContain(PlotlyLibrary.Marker, html);
    }

    private static Figure Chart(Solution solution, ChartKind kind) => Assert.Single(solution.Plot(kind).Figures);

    private static IReadOnlyList<Mark> Layer(Figure figure, string name) => figure.Layers.Single(layer => layer.Name == name).Marks;

    // The floating-point search below cannot tell a near tie from a tie.
    private static bool HasPlainValues(Market market) =>
        market.Buyers.SelectMany(buyer => buyer.Values).All(value => value.Numerator < 100 && value.Denominator < 100);

    // Tries every assignment in which each buyer has a best product at prices (ratio, 1), scaled until one sells out.
    private static double BestUtility(Market market, double ratio)
    {
        var buyers = market
            .Buyers.Select(buyer => (Budget: buyer.Budget.ToDouble(), A: buyer.Values[0].ToDouble() / ratio, B: buyer.Values[1].ToDouble()))
            .Where(buyer => buyer.Budget > 0 && buyer.A + buyer.B > 0)
            .ToList();
        var leastScale = Enumerable
            .Range(0, 1 << buyers.Count)
            .Select(set =>
                buyers
                    .Select((buyer, row) => (buyer.Budget, OnA: ((set >> row) & 1) == 1, Lead: (buyer.A - buyer.B) / (buyer.A + buyer.B)))
                    .ToList()
            )
            .Where(placed => placed.All(buyer => buyer.OnA ? buyer.Lead > -1e-9 : buyer.Lead < 1e-9))
            .Min(placed =>
                Math.Max(
                    placed.Sum(buyer => buyer.OnA ? buyer.Budget : 0) / ratio / market.Products[0].Supply.ToDouble(),
                    placed.Sum(buyer => buyer.OnA ? 0 : buyer.Budget) / market.Products[1].Supply.ToDouble()
                )
            );
        return buyers.Sum(buyer => buyer.Budget * Math.Max(buyer.A, buyer.B)) / leastScale;
    }
}
