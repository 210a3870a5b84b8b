using SellingInteractive.Checking;
using SellingInteractive.Checking.Claims;
using SellingInteractive.Numbers;
using SellingInteractive.Proofs;
using SellingInteractive.Tests.Solvers;

namespace SellingInteractive.Tests.Checking;

public class UnitEvidenceTests
{
    private static readonly Market Twins = MarketText.Parse(
        """
        buyers want whole units
        goal utility
        product A supply 1
        product B supply 1
        buyer twins count 2 values A 10.505, B 10
        """
    );

    [Fact]
    public void Spoilt_evidence_never_proves_a_false_bound()
    {
        var random = new SplitMix(1);
        var refused = 0;
        for (var seed = 0; seed < 1_200; seed++)
        {
            var market = seed % 2 == 0 ? UnitMarkets.Random(seed, size: 2) : LeastUnitPriceTests.ChasingMarket(seed, new Rational(1, 7));
            var solution = market.Solve();
            for (var attempt = 0; attempt < 10; attempt++)
            {
                var steps = Spoil(market, [.. LeastUnitPriceTests.Steps(solution)], ref random);
                try
                {
                    var bound = Verify(solution, steps).Bound;
                    Assert.True(bound >= solution.Utility, market.Name);
                }
                catch (EvidenceFault)
                {
                    refused++;
                }
            }
        }

        Assert.True(refused > 3_000, $"only {refused} were refused");
    }

    [Fact]
    public void No_product_can_be_shown_to_need_more_than_its_least_price()
    {
        for (var seed = 0; seed < 1_000; seed++)
        {
            var solution = UnitMarkets.Random(seed, size: 1 + (seed % 3)).Solve();
            var prices = LeastUnitPriceTests.Prices(solution);
            int[] products = [.. Enumerable.Range(0, prices.Length).Where(product => product == 0 || (seed >> product & 1) == 1)];
            var beyond = new UnitRise(products, Array.ConvertAll(products, product => prices[product]));
            Assert.Throws<EvidenceFault>(() => Verify(solution, [.. LeastUnitPriceTests.Steps(solution), beyond]));
        }
    }

    [Fact]
    public void Evidence_of_the_wrong_form_is_refused_at_its_step()
    {
        var solution = Twins.Solve();
        void AssertFails(string cause, params UnitRise[] steps) =>
            Assert.Contains(cause, Assert.Throws<EvidenceFault>(() => Verify(solution, steps)).Message);

        var suppose = new UnitRise([0], [5]) { Period = 0.01 };
        AssertFails("Step 1 fails: it needs one price", new UnitRise([0], []));
        AssertFails("not there", new UnitRise([2], [1]));
        AssertFails("twice", new UnitRise([0, 0], [1, 1]));
        AssertFails("under one that is proven", new UnitRise([0], [-1]));
        AssertFails("no multiple of the tick of 'A'", suppose with { Period = 0.005 });
        AssertFails("no multiple of the tick of 'A'", suppose with { Period = 0 });
        AssertFails("still open", suppose);
        AssertFails("Step 2 fails: it goes beyond the open supposition", suppose, new UnitRise([1], [1]));
    }

    [Fact]
    public void Least_prices_prove_nothing_about_revenue()
    {
        var solution = Twins.Solve();
        var inquiry = new Inquiry(Twins.WithGoal(Goal.Revenue), LeastUnitPriceTests.Prices(solution), solution.Revenue, () => { });
        Assert.Throws<EvidenceFault>(() => EvidenceChecker.Verify(inquiry, solution.Certificate.Evidence));
    }

    [Fact]
    public void The_time_is_looked_at_for_each_tie_since_a_long_price_makes_each_slow()
    {
        var builder = new MarketBuilder().WholeUnits().Goal(Goal.Utility).Product("A", 1).Product("B", 1);
        for (var buyer = 0; buyer < 100; buyer++)
        {
            builder.Buyer($"b{buyer}", [("A", 9), ("B", 9)]);
        }

        var looks = 0;
        var almostOne = 1 - Rational.FromDecimal(1, -1_000);
        EvidenceChecker.Verify(
            new Inquiry(builder.Build(), [9, 9], 0, () => looks++),
            new UnitRises([new([0, 1], [almostOne, almostOne])])
        );
        Assert.InRange(looks, 100, 1_000);
    }

    private static Finding Verify(Solution solution, UnitRise[] steps) =>
        EvidenceChecker.Verify(
            new Inquiry(solution.Market, LeastUnitPriceTests.Prices(solution), solution.Value, () => { }),
            new UnitRises(steps)
        );

    private static UnitRise[] Spoil(Market market, List<UnitRise> steps, ref SplitMix random)
    {
        if (steps.Count == 0)
        {
            return [new UnitRise([0], [market.Products[0].LeastPrice])];
        }

        var at = random.Below(steps.Count);
        var step = steps[at];
        var place = random.Below(step.Products.Length);
        var shift = market.Products[step.Products[place]].Tick.Value * (1 + random.Below(6));
        switch (random.Below(4))
        {
            case 0:
                steps.RemoveAt(at);
                break;
            case 1:
                steps[at] = step with { Prices = [.. step.Prices.Select((price, index) => index == place ? price + shift : price)] };
                break;
            case 2:
                steps[at] = step with { Products = [.. step.Products.Select(product => (product + 1) % market.ProductCount)] };
                break;
            default:
                steps =
                [
                    .. steps.Select(
                        (later, index) => index < at ? later : later with { Prices = [.. later.Prices.Select(price => price + shift)] }
                    ),
                ];
                break;
        }

        return [.. steps];
    }
}
