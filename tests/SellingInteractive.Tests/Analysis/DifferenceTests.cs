using CsCheck;

namespace SellingInteractive.Tests.Analysing;

public class DifferenceTests
{
    [Fact]
    public void More_vans_lower_both_prices_and_draw_the_tied_buyer()
    {
        var difference = Samples.Rides.Diff(Samples.Rides.WithSupply("Van", 7));

        Assert.Equal<Rational>([3, 4], difference.Products.Select(product => product.After.Price));
        Assert.Equal(
            [("ann", 1.25, false), ("bob", 0.5, false), ("cy", 0.75, true)],
            difference.Buyers.Select(buyer => (buyer.Name, buyer.Gain.ToDouble(), buyer.Switches))
        );
        Assert.Contains(
            "Total utility rises from 37.5 to 40 (+6.67%). Revenue stays at 48. Of the buyers, 3 gain and 1 switches.",
            difference.ToText().Unwrapped()
        );
    }

    [Fact]
    public void Products_and_buyers_are_matched_by_name_whatever_their_order_and_case()
    {
        var other = new MarketBuilder().Product("C", 1).Product("a", 10).Buyer("dee", 1, 1, 0).Buyer("ANN", 30, 0, 4).Build();

        var difference = Samples.Untied.Diff(other);

        Assert.Equal(
            [("A", true, true), ("B", true, false), ("C", false, true)],
            difference.Products.Select(product => (product.Name, product.Before is not null, product.After is not null))
        );
        Assert.Equal([("bob", -60), ("dee", 1)], difference.Buyers.Select(buyer => (buyer.Name, buyer.Gain.ToDouble())));
        Assert.Contains("Of the buyers, 1 is new and 1 is gone.", difference.ToText().Unwrapped());
    }

    [Fact]
    public void An_unproven_side_is_not_passed_off_as_an_effect() =>
        Assert.Contains(
            "The second solution is not proven optimal. Its gap is at most 16.7%",
            Samples.Greedy.Solve().Diff(Samples.Greedy.Solve(new SolveOptions { Method = Method.Iterative })).ToText()
        );

    [Fact]
    public void Exactly_the_buyers_whose_utility_or_product_changes_are_listed() =>
        Gen.OneOf(SmallMarkets.WithProducts(1, 4, 6), Samples.UnderRules)
            .ForAll(300, market =>
            {
                static string? Bought(Purchase buyer) => buyer.Spend.IsZero ? null : buyer.Product;
                var (before, after) = (market.Solve(), market.WithSupply("P1", Rational.Parse("1.00000000000000000001")).Solve());
                var expected = before
                    .Buyers.Zip(after.Buyers, (had, has) =>
                        (had.Name, (has.Utility - had.Utility).Sign, Switches: Bought(had) != Bought(has))
                    )
                    .Where(buyer => buyer.Sign != 0 || buyer.Switches);

                var difference = before.Diff(after);

                Assert.Equal(
                    expected,
                    difference.Buyers.Zip(difference.Moves, (buyer, move) => (buyer.Name, (int)move.Sign, buyer.Switches))
                );
            });
}
