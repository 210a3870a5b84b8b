using System.Text.RegularExpressions;
using SellingInteractive.Documents;
using SellingInteractive.Pages;
using SellingInteractive.Tests.Cli;
using SellingInteractive.Tests.Formats;

namespace SellingInteractive.Tests.Viewing;

/// <summary>Answers lead with what the reader came for, count people, and show money one way.</summary>
public sealed class AnswerTests
{
    // At 10, the three of the crowd who are served and ann all have A. With two more in stock, two more of the crowd do.
    private const string Crowd =
        "buyers want whole units\ntick 1\nproduct A supply 4\nbuyer ann values A 11\nbuyer crowd count 160 values A 10\n";

    private static readonly string[] Quantities = ["Sold", "Supply", "Left", "Demand", "Quantity", "First come", "Change", "Ratio"];

    [Fact]
    public void A_column_of_money_has_one_number_of_decimals_and_never_just_one()
    {
        var columnsWithCents = 0;
        for (var seed = 0; seed < 40; seed++)
        {
            var market = WithOddAmounts(new Random(seed));
            var solution = market.Solve();
            var changed = market.WithSupply("A", 9).Solve();
            Block[] blocks =
            [
                .. MarketView.Of(market),
                .. SolutionView.Of(solution),
                .. TrialView.Of(market.Try(new Dictionary<string, Rational> { ["A"] = 287, ["B"] = 550.5m })),
                .. DifferenceView.Of(solution.Diff(changed)),
                .. ComparisonView.Of(market.Compare()),
                .. SweepView.TableOnly(market.SweepFloor("B", 100, 101, steps: 2)),
            ];
            foreach (var (title, figures) in MoneyColumns(blocks))
            {
                var places = figures.Select(figure => figure.Split('.').ElementAtOrDefault(1)?.Length ?? 0).Distinct().ToList();
                Assert.True(places is [not 1], $"Seed {seed}, {title}: {string.Join("; ", figures)}");
                columnsWithCents += places[0] == 2 ? 1 : 0;
            }
        }

        Assert.InRange(columnsWithCents, 200, int.MaxValue);
    }

    [Fact]
    public void Counted_buyers_are_counted_as_people()
    {
        var market = MarketText.Parse(Crowd + "buyer idle count 7");
        var difference = market.Diff(market.WithSupply("A", 6));
        var grown = market.Diff(MarketText.Parse(Crowd.Replace("160", "200")));

        Assert.Equal("market: 1 product, 168 buyers", market.ToString());
        Assert.StartsWith("7 buyers will buy nothing", market.Warnings.Single());
        Assert.Contains("Of the buyers, 2 switch.", OneLine(difference.ToText()));
        Assert.Contains("Of the buyers, 40 are new and 7 are gone.", OneLine(grown.ToText()));
    }

    [Fact]
    public void A_diff_of_saved_solutions_counts_people_too()
    {
        using var folder = new ScratchFolder();
        MarketText.Parse(Crowd).Solve().Save(folder["old.json"]);

        var run = ToolRun.Of("diff", folder["old.json"], folder.Write("m.market", Crowd), "--supply", "A=6");

        Assert.Contains("2 buyers switch", run.Succeeded().Output);
    }

    [Fact]
    public void Buyers_are_named_only_where_all_of_them_can_be()
    {
        var hotel = MarketText.Parse(HostSamples.Hotel);
        var counted = hotel.WithDefaultCount(160).Solve();
        var plain = OneLine(hotel.Solve().ToText());

        Assert.Contains("33 of 60 buyers buy nothing. ", plain);
        Assert.Contains("From Family to nothing: 9 buyers.", plain);
        Assert.Contains("From Suite to nothing: g05, g25 and g48.", plain);
        Assert.DoesNotMatch(@"g\d+ \(\d|g\d+ and [\d,]+ more", OneLine(counted.ToText() + counted.Explain()));
        Assert.Contains("3 buyers in the group g37 would leave it", counted.Explain().ToString());
    }

    [Fact]
    public void Try_leads_with_the_gain_over_today()
    {
        var market = MarketText.Parse(Crowd.Replace("supply 4", "supply 200 today 6"));

        var text = OneLine(market.Try(new Dictionary<string, Rational> { ["A"] = 9 }).ToText());

        Assert.StartsWith("Your prices for the market Your prices give 483 more revenue (+50%). That is against today's prices.", text);
        Assert.Contains("Price Today Demand", text);
    }

    [Fact]
    public void A_diff_that_was_stopped_announces_no_fall()
    {
        var market = MarketGenerator.Generate(
            new GenerateOptions
            {
                Buyers = 80,
                Products = 4,
                WholeUnits = true,
            }
        );
        var before = market.Solve();
        var after = market.WithSupply("A", market.Products[0].Supply + 1).Solve(new() { Stop = new CancellationToken(canceled: true) });

        var text = OneLine(before.Diff(after).ToText());

        Assert.True(after.Value < before.Value);
        Assert.Contains("The search was stopped before it could tell how the revenue changes.", text);
        Assert.DoesNotMatch("falls|rises", text);
    }

    private static string OneLine(string text) => Regex.Replace(text, @"\s+", " ");

    private static Market WithOddAmounts(Random random)
    {
        Rational Amount(int least) => least + new Rational(random.Next(1200), random.Next(2) == 0 ? 2 : 4);
        var isWhole = random.Next(3) > 0;
        var builder = isWhole ? new MarketBuilder().WholeUnits() : new MarketBuilder();
        foreach (var name in new[] { "A", "B", "C" })
        {
            builder.Product(name, 1 + random.Next(3)).TodayPrice(name, Amount(100));
            _ = random.Next(3) > 0 ? builder.Tick(name, new Rational[] { 1, 0.5m, 0.25m, 5 }[random.Next(4)]) : builder;
            _ = isWhole ? builder.Cost(name, Amount(0) / 10) : builder;
        }

        for (var buyer = 0; buyer < 7; buyer++)
        {
            builder.Buyer($"b{buyer}", Amount(400), Amount(100), Amount(100), Amount(100));
        }

        return builder.Build();
    }

    private static IEnumerable<(string Title, List<string> Figures)> MoneyColumns(IEnumerable<Block> blocks) =>
        from table in blocks.Select(block => block is Searchable searchable ? searchable.First : block).OfType<Table>()
        from column in table.Columns.Index()
        where !column.Item.IsText && !Quantities.Any(word => column.Item.Title.StartsWith(word, StringComparison.Ordinal))
        let figures = table.Rows.Select(row => row[column.Index].Text).Where(text => Regex.IsMatch(text, @"^-?[\d,.]+$")).ToList()
        where figures.Count > 0
        select (column.Item.Title, figures);
}
