using SellingInteractive.Analysing;

namespace SellingInteractive.Tests.Analysing;

public class RuleExplanationTests
{
    [Fact]
    public void One_tick_less_is_priced_out_for_a_supply_and_for_another_products_price()
    {
        var text = Samples.Rides.WithTick(0.05).Solve().Explain().ToString();

        Assert.Contains(
            "The price of Sedan is held up by its supply. At 3.20 it sells all 10. "
                + "One tick less, 3.15, would draw nobody new, but demand would be 10.1587, which oversells it by 1.59%.",
            text
        );
        Assert.Contains(
            "The price of Van is held up by the price of Sedan. At 4.30 it sells 3.72093 of a supply of 5. "
                + "One tick less, 4.25, would draw 1 buyer (cy) from Sedan; demand would be 6.58824, which oversells it by 31.8%.",
            text
        );
    }

    [Fact]
    public void A_floor_is_named_and_its_cost_comes_from_the_market_without_it()
    {
        var text = Samples.Untied.WithFloor("A", 4).Solve().Explain(new SolveOptions()).ToString();

        Assert.Contains("The price of A is held up by its floor. At 4 it sells 7.5 of a supply of 10. No lower price is allowed.", text);
        Assert.Contains("The floors cost 10% of the utility. Without them, total utility would be 100 in place of 90,", text);
        Assert.DoesNotContain("every wanted product would sell out", text);
    }

    [Fact]
    public void Many_products_are_counted_by_cause_and_listed_in_a_table()
    {
        var builder = new MarketBuilder().Tick(0.5);
        foreach (var name in (string[])["A", "B", "C", "D", "E"])
        {
            builder.Product(name, 3).Buyer($"fan of {name}", 6, (name, 1));
        }

        var text = builder.Floor("E", 4).Build().Solve().Explain().ToText();

        Assert.Contains("Of 5 prices, 4 are held up by supply and 1 by a floor.", text);
        Assert.Matches(@"D +2\.00 +supply +33\.3%\nE +4\.00 +a floor +–", text);
    }

    [Fact]
    public void With_kept_money_each_buyer_learns_the_price_at_which_they_would_leave_or_come()
    {
        var solution = Samples.Keeping.Solve();

        Assert.Contains("They would walk away if the price of Tea rose above 5.", solution.Explain("ann").ToString());
        Assert.Contains("they spend 12 on the 4 that is left, and keep 8.", solution.Explain("bob").ToString());
        Assert.Contains("They would buy Tea if its price fell below 2.", solution.Explain("cy").ToString());
        Assert.Contains("1 buyer walks away.", solution.Explain().ToString());
        Assert.Contains("Letting buyers keep money costs 30.2% of the revenue.", solution.Explain(new SolveOptions()).ToString());
    }

    [Fact]
    public void What_holds_a_price_agrees_with_trying_the_next_lower_one()
    {
        var seen = new List<HoldCause>();
        Samples.UnderRules.ForAll(500, market =>
        {
            var solution = market.Solve();
            foreach (var hold in PriceHold.Of(solution, new BuyerGroup(market)))
            {
                var (product, prices) = (market.Products[hold.Product], solution.Products.Select(sale => sale.Price).ToArray());
                var lower = prices[hold.Product] -= product.Tick ?? Rational.Parse("1e-900");
                seen.Add(hold.Cause);
                if (lower < (product.Floor ?? 0) || lower.IsZero)
                {
                    Assert.True(hold.Cause is HoldCause.Floor or HoldCause.LowestTick);
                    continue;
                }

                var drawn = market.Buyers.Where(buyer =>
                    Samples.BestProducts(buyer, prices).SequenceEqual([hold.Product])
                    && (!market.KeepMoney || buyer.Values[hold.Product] > lower)
                );
                var money = Rational.Sum(drawn.Select(buyer => buyer.Budget));
                Assert.Equal(money / (hold.TickLess ?? hold.Sale.Price), hold.Demand);
                Assert.Equal(
                    !product.IsUnlimited && money / lower > product.Supply,
                    hold.Cause is HoldCause.Supply or HoldCause.OtherPrice
                );
            }
        });

        Assert.All([HoldCause.Supply, HoldCause.OtherPrice, HoldCause.Floor, HoldCause.LowestTick], cause => Assert.Contains(cause, seen));
    }
}
