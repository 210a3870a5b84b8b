using SellingInteractive.Analysing;
using SellingInteractive.Documents;
using SellingInteractive.Numbers;
using SellingInteractive.Results;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Pages;

/// <summary>What a solution comes to, in sentences.</summary>
internal static class SolutionFinding
{
    private const int MostNamed = 3;

    private static readonly Rational NegligibleGap = new(1, 100_000);

    public static Paragraph Sales(Solution solution) => solution.Market.WholeUnits ? UnitFinding.Headline(solution) : WhatSells(solution);

    /// <summary>What a reader of the table of products might stumble over.</summary>
    public static IEnumerable<Block> Remarks(Solution solution) =>
        solution.Market.WholeUnits ? UnitFinding.Surprises(solution) : Rounding(solution);

    private static Paragraph WhatSells(Solution solution)
    {
        var wanted = solution.Products.Where((_, product) => solution.Market.IsWanted(product)).ToList();
        var money = solution.Surplus is { } surplus
            ? $"Revenue is {Money(solution.Revenue)}, and the buyers' surplus is {Money(surplus)}. {WalkingAway(solution)}"
            : $"Revenue is {Money(solution.Revenue)}.";
        if (wanted.Count <= MostNamed)
        {
            return new Paragraph(money, Lead: $"{List(wanted.Select(Sale))}.");
        }

        var cheapest = wanted.MinBy(sale => sale.Price)!;
        var dearest = wanted.MaxBy(sale => sale.Price)!;
        var prices =
            cheapest.Price == dearest.Price
                ? $"Every price is {Price(cheapest)}."
                : $"Prices run from {Price(cheapest)} to {Price(dearest)}.";
        var (claim, detail) = SellOut.Of(solution);
        return new Paragraph($"{detail} {prices} {money}".TrimStart(), Lead: claim);
    }

    public static Paragraph Status(Solution solution)
    {
        var value = solution.Value;
        var bound = solution.UpperBound;
        var goal = solution.Market.GoalName().Capital();
        var method =
            solution.Method == Method.Ptas ? $"ptas method (ε = {Number(solution.Epsilon)})" : $"{MethodNames.Of(solution.Method)} method";
        if (solution.Certificate.Fault is { } fault)
        {
            return new Paragraph($"{goal} {Number(value)}. These prices are valid. {fault}", Tone.Bad, "Not proven optimal.");
        }

        var assurance = Assurance.Of(solution);
        var claim = $"{assurance.Claim.Capital()}.";
        var check = Assurance.Joined(assurance.Check, Assurance.ScopeIn(solution.Market));
        if (assurance.IsOptimal)
        {
            return new Paragraph($"{goal} {Number(value)}, by the {method}. {check}", Tone.Good, claim);
        }

        var (found, proof) =
            bound - value < NegligibleGap * value
                ? (Number(value), "The proven bound leaves")
                : (Apart(value, bound), $"The proven upper bound is {RoundedUp(bound, value)},");
        var advice =
            solution.WasStopped ? " The search was stopped; a longer one may narrow the gap."
            : solution.ReachedTimeLimit ? " The time limit ended the search; a longer one may narrow the gap."
            : solution.Method == Method.Exact ? ""
            : " The exact method searches for the optimum.";
        return new Paragraph(
            $"{goal} {found}, by the {method}. {proof} a gap of at most {Gap(value, bound)}.{advice} {check}",
            Tone.Caution,
            claim
        );
    }

    private static IEnumerable<Block> Rounding(Solution solution) =>
        Screenful.Note(
            solution.Products.Any(sale => sale.Product.Tick is null && !(sale.Price * 100).Denominator.IsOne),
            "Rounding these prices can oversell.",
            advice: solution.Method == Method.Exact
                ? "For prices in whole cents, solve with --tick 0.01."
                : "Only the exact method can keep prices to whole cents."
        );

    private static string Price(Sale sale) => Readable.Price(sale.Price, sale.Product.PriceUnit);

    private static string Sale(Sale sale)
    {
        var amount =
            sale.SoldOut ? "out"
            : sale.Revenue.IsZero ? "nothing"
            : sale.Product.IsUnlimited ? $"{Number(sale.Sold)} unit{(sale.Sold == 1 ? "" : "s")}"
            : $"{Share(sale.Sold / sale.Supply).Replace(">", "over ").Replace("<", "under ")} of its supply";
        return $"{Label.Short(sale.Name)} sells {amount} at {Price(sale)}";
    }

    private static string WalkingAway(Solution solution)
    {
        var leaving = BuyerGroup.Of(solution.Market, solution.WalksAway);
        return leaving.Count == 0
            ? "Nobody walks away."
            : $"{Count(leaving.Count, "buyer", "walks", "walk")} away with {Money(leaving.Budget)} unspent{leaving.AfterColon}.";
    }
}
