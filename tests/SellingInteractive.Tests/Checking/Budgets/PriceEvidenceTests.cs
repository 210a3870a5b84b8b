using SellingInteractive.Checking;
using SellingInteractive.Checking.Claims;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Tests.Checking;

/// <summary>Evidence for buyers who spend whole budgets, spoiled in ways that may make its claim false.</summary>
public class PriceEvidenceTests
{
    private static readonly SolveOptions Patient = new() { TimeLimit = TimeSpan.FromMinutes(2) };

    [Fact]
    public void No_evidence_proves_valid_prices_optimal_that_are_not()
    {
        var market = MarketFile.Read(TestFiles.Case("large-buyer-on-unlimited.market"));
        Rational[] prices = [33.34m, 50, 300];
        var outcome = new Outcome(market.Products.Zip(prices).ToDictionary(pair => pair.First.Name, pair => pair.Second));
        var utility = market.Check(outcome).Utility.Value;
        Assert.Equal(1_000_018, utility);

        var random = new Random(1);
        Move AnyMove() =>
            new(random.GetItems([MoveKind.Includes, MoveKind.Takes, MoveKind.CountsHeads], 1)[0], random.Next(3), random.Next(2));
        PriceStep AnyStep(int percent) =>
            new([0, 1, 2], Array.ConvertAll(prices, price => price * percent / 100))
            {
                NearTies = random.Next(4) == 0,
                Refutation = [.. Enumerable.Range(0, random.Next(6)).Select(_ => AnyMove())],
            };
        for (var tries = 0; tries < 1_000; tries++)
        {
            var ladder = Enumerable.Range(0, random.Next(8)).Select(_ => random.Next(40, 100)).Order().Append(100);
            var verdict = market.Check(outcome.With(new Claim(utility, new PriceSteps([.. ladder.Select(AnyStep)]))));
            Assert.Equal(ViolationKind.BadProof, Assert.Single(verdict.Violations).Kind);
        }

        // A file may say that a search has ruled everything out. That is then left undecided, and not believed.
        var searched = new PriceStep([0, 1, 2], prices)
        {
            Refutation = [.. prices.Select((_, product) => new Move(MoveKind.Searched, product))],
        };
        var onItsWord = market.Check(outcome.With(new Claim(utility, new PriceSteps([searched]))));
        Assert.Equal((VerdictStatus.Undecided, null), (onItsWord.Status, onItsWord.UpperBound));
    }

    [Fact]
    public void Spoiled_evidence_fails_whenever_its_claim_is_false()
    {
        var falseClaims = 0;
        for (var seed = 0; seed < 640; seed++)
        {
            var random = new Random(seed);
            var solution = Draw(seed).Solve(Patient);
            var market = solution.Market;
            var steps = ((PriceSteps)solution.Certificate.Evidence).Steps;
            Assert.Equal((seed, solution.Utility), (seed, BoundFrom(solution, steps)));

            for (var tries = 0; tries < 6; tries++)
            {
                var spoiled = Spoil(steps, market, random);
                spoiled = random.Next(2) == 0 ? Spoil(spoiled, market, random) : spoiled;
                var bound = BoundFrom(solution, spoiled);
                var isFalse = ClaimsMoreThan(solution, spoiled);
                Assert.True(isFalse ? bound is null : !(bound < solution.Utility), $"seed {seed}");
                falseClaims += isFalse ? 1 : 0;
            }
        }

        Assert.True(falseClaims > 500, $"only {falseClaims} claims were false");
    }

    [Fact]
    public void Evidence_fails_for_a_market_in_which_another_buyer_makes_it_false()
    {
        var falseClaims = 0;
        for (var seed = 0; seed < 640; seed++)
        {
            var market = Draw(seed);
            var steps = ((PriceSteps)market.Solve(Patient).Certificate.Evidence).Steps;
            var other = market.WithBudget(market.Buyers[0].Name, market.Buyers[^1].Budget).Solve(Patient);

            var bound = BoundFrom(other, steps);

            var isFalse = ClaimsMoreThan(other, steps);
            Assert.True(isFalse ? bound is null : !(bound < other.Utility), $"seed {seed}");
            falseClaims += isFalse ? 1 : 0;
        }

        Assert.True(falseClaims > 50, $"only {falseClaims} claims were false");
    }

    [Fact]
    public void A_solvers_evidence_that_fails_is_reported_as_our_fault_with_a_bound_that_needs_none()
    {
        var best = MarketFile.Read(TestFiles.Case("large-buyer-on-unlimited.market")).Solve();
        Rational[] tooHigh = [33.34m, 50, 300];
        var answer = new Results.Answer(tooHigh, [1, 2], new PriceSteps([new PriceStep([0, 1, 2], tooHigh)]), null)
        {
            RefutingEffort = RefutationEffort.Least,
        };

        var outOfTime = new Clock(TimeSpan.Zero, null, default);
        var certificate = Certifying.Certifier.Certify(best.Market, answer, 1_000_018, new SolveOptions(), outOfTime);

        Assert.Equal(ProofStatus.Failed, certificate.Proof);
        Assert.Contains("a fault in SellingInteractive, not in the market. Step 1 fails", certificate.Fault);
        Assert.True(certificate.Bound >= best.Utility);
    }

    [Fact]
    public void Counting_heads_shows_that_fifteen_buyers_do_not_go_into_fourteen_products_one_each()
    {
        var builder = new MarketBuilder();
        Enumerable.Range(100, 14).ToList().ForEach(supply => builder.Product($"P{supply}", supply));
        Enumerable
            .Range(0, 15)
            .ToList()
            .ForEach(buyer => builder.Buyer($"b{buyer}", 10_000 + (buyer * buyer), [.. Enumerable.Repeat<Rational>(1, 14)]));

        var solution = builder.Build().Solve(Patient);

        var steps = ((PriceSteps)solution.Certificate.Evidence).Steps;
        Assert.Equal((SolutionStatus.Optimal, ProofStatus.Checked), (solution.Status, solution.Proof));
        Assert.Contains(steps[0].Refutation, move => move.Kind == MoveKind.CountsHeads);
        Assert.Equal(solution.Utility, BoundFrom(solution, steps));
        Assert.Null(BoundFrom(solution, [steps[0] with { Prices = Array.ConvertAll(steps[0].Prices, price => price * 1.0001m) }]));
    }

    // Many ties call for refutations.
    private static Market Draw(int seed) =>
        seed % 5 == 0
            ? TiedMarkets.Draw(TieKind.Everywhere, 4, 14, new Random(seed)).WithRules(seed / 5, new Random(seed))
            : CrossedMarkets.Small(seed);

    // The optimum has the least prices, so a step is false exactly where it claims a higher one.
    private static bool ClaimsMoreThan(Solution best, PriceStep[] steps) =>
        steps
            .SelectMany(step => step.Products.Zip(step.Prices))
            .Any(claim => claim.Second > best.Price(best.Market.Products[claim.First].Name));

    private static Rational? BoundFrom(Solution solution, PriceStep[] steps)
    {
        Rational[] prices = [.. solution.Market.Products.Select(product => solution.Price(product.Name))];
        try
        {
            return EvidenceChecker.Verify(new Inquiry(solution.Market, prices, solution.Utility, () => { }), new PriceSteps(steps)).Bound;
        }
        catch (EvidenceFault fault)
        {
            Assert.Matches(@"^Step [\d,]+ fails: ", fault.Message);
            return null;
        }
    }

    private static PriceStep[] Spoil(PriceStep[] steps, Market market, Random random)
    {
        if (steps.Length == 0)
        {
            return steps;
        }

        var at = random.Next(2) == 0 ? steps.Length - 1 : random.Next(steps.Length);
        var step = steps[at];
        var moved = random.Next(step.Products.Length);
        Rational Nudge(int place) => market.Products[step.Products[place]].Tick ?? step.Prices[place] / 1_000_000_000_000;
        Move WithAnyBuyer(Move move) => move with { Buyer = random.Next(market.Buyers.Count) };
        PriceStep[] replacement = random.Next(5) switch
        {
            0 => [],
            1 => [step with { Prices = [.. step.Prices.Select((price, place) => place == moved ? price + Nudge(place) : price)] }],
            2 => [step with { Prices = [.. step.Prices.Select((price, place) => price + Nudge(place))] }],
            3 => [step with { Prices = Array.ConvertAll(step.Prices, price => price * 1.001m), NearTies = random.Next(2) == 0 }],
            _ => [step with { Refutation = [.. step.Refutation.Select(WithAnyBuyer)] }],
        };
        return [.. steps[..at], .. replacement, .. steps[(at + 1)..]];
    }
}
