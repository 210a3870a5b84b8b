using SellingInteractive.Numbers;
using SellingInteractive.Results;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Analysing;

/// <summary>The reasons for a solution's prices. It assumes only what the checker proved, so it is true of any method's answer.</summary>
internal sealed class MarketExplainer : IExplainer
{
    private const int PricesListed = 4;

    private readonly Solution _solution;
    private readonly Market _market;
    private readonly BuyerGroup _tied;
    private readonly SolveSeries? _series;

    public MarketExplainer(Solution solution, SolveSeries? series)
    {
        _solution = solution;
        _market = solution.Market;
        _tied = new BuyerGroup(solution.Market);
        _series = series;
    }

    /// <summary>Finding them also gathers the tied buyers.</summary>
    private List<PriceHold> Holds => field ??= PriceHold.Of(_solution, _tied);

    private bool IsOptimal => _solution.Status == SolutionStatus.Optimal;

    public Explanation Explain()
    {
        var whatIfs = _series is null ? [] : WhatIfExplainer.Reasons(_solution, _series);
        List<PriceHold> listed =
            _market.HasRules && Holds.Count > HoldExplainer.MostExplained ? [.. Holds.OrderByDescending(hold => hold.Sale.Revenue)] : [];
        var prices = _market.HasRules
            ? HoldExplainer.Reasons(listed.Count > 0 ? listed : Holds)
            : ClearingExplainer.Reasons(_solution, Holds);
        return new Explanation(
            $"{_market.Title()}: why these prices",
            [.. prices, .. Tied(), CostOfOneProduct(), .. whatIfs, .. Bystanders(), Status().With(_solution.Certificate.Fault)]
        )
        {
            Holds = listed,
        };
    }

    public IEnumerable<Reason> OfProduct(int product)
    {
        var sale = _solution.Products[product];
        if (Holds.Find(hold => hold.Product == product) is not { } held)
        {
            return [new Reason($"No active buyer wants {sale.Name}.", $"It stays unsold at {Price(sale.Price, sale.Product.Tick)}.")];
        }

        var buyers = BuyerGroup.Taking(_solution, product);
        var takings =
            buyers.Count == 0
                ? new Reason("Nobody buys it.", "Everyone who wants it gets as much or more from another choice.")
                : new Reason(
                    $"{Count(buyers.Count, "buyer", "takes", "take")} it.",
                    $"It earns {Money(sale.Revenue)} from {buyers.Names ?? "them"}."
                );
        return
        [
            .. HoldExplainer.Reasons([held]),
            takings,
            .. _series is null ? [] : WhatIfExplainer.OfProduct(_solution, product, _series),
        ];
    }

    public IEnumerable<Reason> OfBuyer(int row) => BuyerExplainer.Reasons(_solution, row);

    private IEnumerable<Reason> Tied()
    {
        if (Holds.Count < 2)
        {
            yield break;
        }

        if (_tied.Count == 0)
        {
            yield return new Reason(
                "No buyer is tied.",
                $"At these prices, each {(_market.KeepMoney ? "buyer who buys" : "active buyer")} has exactly one best product."
            );
            yield break;
        }

        var claim = $"{Count(_tied.Count, "buyer", "is", "are")} tied.";
        var who =
            $"{_tied.Names ?? "They"}, with {Number(_tied.Budget)} to spend, {(_tied.Count == 1 ? "gets" : "get")} the same utility from";
        if (Holds is not [{ Sale: var a } first, { Sale: var b } second] || _market.HasRules)
        {
            yield return new Reason(
                claim,
                $"{who} two or more products. A budget cannot be split, so where each goes decides how much is left unsold."
            );
            yield break;
        }

        var onFirst = second.Switching.Count;
        var onSecond = first.Switching.Count;
        var placed =
            onFirst > 0 && onSecond > 0
                ? $"This solution gives {a.Name} to {Count(onFirst)} of them and {b.Name} to {Count(onSecond)}."
                : $"This solution gives them {(onFirst > 0 ? a : b).Name}.";
        yield return new Reason(
            claim,
            $"{who} {a.Name} as from {b.Name}: their values are in the same ratio as the prices, "
                + $"{Apart(a.Price / b.Price, 1)} to 1. {placed}"
        );
    }

    private Reason CostOfOneProduct()
    {
        if (_solution.Relaxation is not { } relaxation)
        {
            return new Reason(
                "The cost of the one-product rule is not known.",
                "The solve ended without the relaxation, in which buyers may split their budgets."
            );
        }

        var (costs, freed) = _market.HasTicks
            ? (
                "The one-product rule and the ticks together cost",
                "If buyers could split their budgets and prices had no ticks (the relaxation)"
            )
            : ("The one-product rule costs", "If buyers could split their budgets (the relaxation)");
        var utility = _solution.Utility;
        var relaxed = relaxation.Utility;
        if (utility == relaxed)
        {
            return new Reason($"{costs} nothing here.", $"{freed}, total utility would be the same, {Number(utility)}.");
        }

        string Priced(PriceHold hold) => $"{hold.Sale.Name} at {Apart(relaxation.Prices[hold.Product], hold.Sale.Price)}";
        var prices = Holds.Count > PricesListed ? "" : $" ({List(Holds.Select(Priced))})";
        var most = -Shortened.Change(relaxed, utility);
        var least = -Shortened.Change(relaxed, _solution.UpperBound);
        return new Reason(
            $"{costs} {(IsOptimal ? Percent(most) : $"up to {Percent(most, Rounding.Up)}")} of the utility.",
            $"{freed}, {(_market.ClearsWhenRelaxed() ? $"every wanted product would sell out{prices}, and " : "")}"
                + $"total utility would be {Apart(relaxed, utility)} in place of {Apart(utility, relaxed)}."
                + (
                    IsOptimal ? ""
                    : Percent(Rational.Max(least, 0), Rounding.Down) is not "0%" and var lost ? $" No solution can lose less than {lost}."
                    : " A better solution might win back some or all of that."
                )
        );
    }

    private IEnumerable<Reason> Bystanders()
    {
        if (BuyerGroup.Of(_market, _solution.WalksAway) is { Count: > 0 } leaving)
        {
            yield return new Reason(
                $"{Count(leaving.Count, "buyer", "walks", "walk")} away.",
                $"No product is worth more than its price to {leaving.Names ?? "them"}, so {Number(leaving.Budget)} stays unspent."
            );
        }

        if (_solution.Products.Where((_, product) => !_market.IsWanted(product)).ToList() is [_, ..] unwanted)
        {
            yield return new Reason(
                $"No active buyer wants {ClearingExplainer.Names(unwanted)}.",
                $"An unwanted product has {(unwanted.TrueForAll(sale => sale.Price.IsZero) ? "price 0" : "the least allowed price")} "
                    + "and stays unsold."
            );
        }

        if (BuyerGroup.Of(_market, row => _solution.Choices[row] < 0 && !_market.IsActive(row)) is { Count: > 0 } idle)
        {
            yield return new Reason(
                $"{Count(idle.Count, "buyer", "buys", "buy")} nothing.",
                $"{idle.Names ?? "They"} {(idle.Count == 1 ? "has" : "have")} no budget or no wanted product."
            );
        }
    }

    private Reason Status()
    {
        var utility = _solution.Utility;
        var bound = _solution.UpperBound;
        var ending =
            _solution.WasStopped ? "was stopped"
            : _solution.ReachedTimeLimit ? "reached its time limit"
            : "ended";
        var assurance = Assurance.Of(_solution);
        return IsOptimal
            ? assurance.Reason(
                $"No semi equilibrium {(_market.HasRules ? "that obeys the rules " : "")}has a total utility above "
                    + $"this one's{(IsShownExactly(utility) ? "" : ", which is just under")} {RoundedUp(utility)}."
            )
            : assurance.Reason(
                $"The {MethodNames.Of(_solution.Method)} method {ending} at a total utility of {Number(utility)}. "
                    + $"Other prices could add at most {Gap(utility, bound)}."
            );
    }
}
