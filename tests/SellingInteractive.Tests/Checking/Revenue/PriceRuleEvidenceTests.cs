using SellingInteractive.Checking;
using SellingInteractive.Checking.Claims;
using SellingInteractive.Checking.Validity;
using SellingInteractive.Numbers;
using SellingInteractive.Proofs;
using SellingInteractive.Tests.Formats;
using SellingInteractive.Tests.Solvers;

namespace SellingInteractive.Tests.Checking;

public class PriceRuleEvidenceTests
{
    [Fact]
    public void The_checker_accepts_just_the_prices_that_keep_the_rules()
    {
        var random = new SplitMix(1);
        var (kept, broken) = (0, 0);
        foreach (var market in PriceRuleTests.Possible(RevenueTests.Markets))
        {
            var plain = new RuledMarket(int.Parse(market.Name["ruled-".Length..], null));
            var prices = plain.Products.ConvertAll(product => product.Prices[random.Below(Math.Min(product.Prices.Length, 8))]).ToArray();
            var moved = random.Below(prices.Length);
            prices[moved] = Math.Abs(prices[moved] + (((decimal[])[0, 0, 0, 1e-10m, -0.01m, 1, 5, -10])[random.Below(8)]));
            var keeps =
                plain.Products[moved].Prices.Contains(prices[moved]) && plain.Relations.TrueForAll(relation => relation.Holds(prices));
            var breaches = Checker.BrokenRules(market, Array.ConvertAll(prices, plain.InMoney));
            Assert.Equal((market.Name, keeps), (market.Name, !breaches.Any()));
            (kept, broken) = keeps ? (kept + 1, broken) : (kept, broken + 1);
        }

        Assert.True(Math.Min(kept, broken) > RevenueTests.Markets / 10, $"{kept} kept, {broken} broken");
    }

    [Fact]
    public void A_saved_proof_under_rules_is_verified_without_solving()
    {
        using var folder = new ScratchFolder();
        foreach (var solution in PriceRuleTests.Solvable(100, size: 2))
        {
            solution.SaveProof(folder["proof.json"]);
            var verdict = solution.Market.Check(MarketFile.ReadProof(folder["proof.json"]));
            Assert.Equal((VerdictStatus.Valid, solution.Value), (verdict.Status, verdict.UpperBound));
        }
    }

    [Fact]
    public void Evidence_proves_nothing_false_once_a_rule_is_lifted()
    {
        var gained = 0;
        foreach (var solution in PriceRuleTests.Solvable(RevenueTests.Markets))
        {
            var market = solution.Market;
            foreach (var lifted in market.PriceRules)
            {
                Solution eased = null;
                var others = market.PriceRules.Where(rule => rule != lifted).ToList();
                var products = market.Products.Select(product => product with { IsRival = false }).ToList();
                _ = Record.Exception(() => eased = market.With(products, false, true, market.Goal, others).Solve());
                if (eased?.Value > solution.Value)
                {
                    gained++;
                    Assert.False(Bound(eased.Market, solution.Certificate.Evidence) < eased.Value, $"{market.Name} without {lifted}");
                }
            }
        }

        Assert.True(gained > RevenueTests.Markets / 5, $"only {gained} gained");
    }

    [Fact]
    public void Spoilt_tops_and_steps_prove_nothing_false()
    {
        var random = new SplitMix(1);
        var (refused, loosened) = (0, 0);
        foreach (var solution in PriceRuleTests.Solvable(RevenueTests.Markets).Where(solution => solution.Market.RuleBook is not null))
        {
            var evidence = (RevenueEvidence)solution.Certificate.Evidence;
            var market = solution.Market;
            var product = random.Below(market.ProductCount);
            Rational[] tops = [.. evidence.Tops];
            tops[product] = market.Products[product].Prices.Below(tops[product]) ?? tops[product] + 1;
            TreeStep Spoil(TreeStep step) =>
                step switch
                {
                    BranchStep { Limit: var limit } => new BranchStep(limit with { Most = limit.Most * random.Below(5) / 2 }),
                    BuyerBoundStep bound => bound with
                    {
                        Kept = [.. bound.Kept.Select(kept => kept with { Top = kept.Low })],
                        Multipliers = Amounts.Of(new long[bound.Multipliers.Count]),
                    },
                    _ => step,
                };
            var spoilt = evidence with
            {
                Groups = [.. evidence.Groups.Select(group => group with { Steps = [.. group.Steps.Select(Spoil)] })],
            };
            Assert.Null(Bound(market, evidence with { Tops = null }));
            Assert.False(Bound(market, evidence with { Tops = tops }) < solution.Value, market.Name);
            Assert.False(Bound(market, spoilt) < solution.Value, market.Name);
            refused += Bound(market, evidence with { Tops = tops }) is null ? 1 : 0;
            loosened += Bound(market, spoilt) == solution.Value ? 0 : 1;
        }

        Assert.True(refused > RevenueTests.Markets / 4 && loosened > RevenueTests.Markets / 50, $"{refused} refused, {loosened} loosened");
    }

    // Null if the checker refuses it.
    private static Rational? Bound(Market market, Evidence evidence)
    {
        try
        {
            return EvidenceChecker.Verify(new Inquiry(market, [], 0, () => { }) { IsFresh = true }, evidence).Bound;
        }
        catch (EvidenceFault)
        {
            return null;
        }
    }
}
