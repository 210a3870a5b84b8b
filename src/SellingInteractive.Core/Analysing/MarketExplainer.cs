using SellingInteractive.Numbers;
using SellingInteractive.Results;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Analysing;

/// <summary>The reasons for a solution's prices. It assumes only what the checker proved, so it is true of any method's answer.</summary>
internal sealed class MarketExplainer
{
    private const int NamesListed = 3;
    private const int ProductsExplained = 4;

    private readonly Solution _solution;
    private readonly IReadOnlyList<Sale> _sales;
    private readonly Group _idle;
    private readonly Group _tied;

    /// <summary>For each product, the buyers of other products who are tied with it.</summary>
    private readonly Group[] _waiting;

    public MarketExplainer(Solution solution)
    {
        var market = solution.Market;
        (_solution, _sales, _idle, _tied) = (solution, solution.Products, new Group(market), new Group(market));
        _waiting = [.. _sales.Select(_ => new Group(market))];
        var ties = new TiedProducts(solution);
        for (var row = 0; row < market.BuyerCount; row++)
        {
            if (solution.Choices[row] < 0)
            {
                _idle.Add(row);
            }
            else if (ties.Of(row) is [_, ..] others)
            {
                _tied.Add(row);
                foreach (var product in others)
                {
                    _waiting[product].Add(row);
                }
            }
        }
    }

    private List<int> Wanted => [.. Enumerable.Range(0, _sales.Count).Where(_solution.Market.IsWanted)];

    private bool IsOptimal => _solution.Status == SolutionStatus.Optimal;

    public IEnumerable<Reason> Reasons() => [SoldOut(), .. LeftOver(), .. Tied(), CostOfTheRule(), .. Bystanders(), Status()];

    private static string Names(List<Sale> sales) => List(sales.Take(ProductsExplained).Select(sale => sale.Name), sales.Count);

    private Reason SoldOut()
    {
        var soldOut = _sales.Where(sale => sale.SoldOut).ToList();
        if (soldOut is [var only])
        {
            return new Reason(
                $"{only.Name} sells out.",
                $"Its {Count(only.BuyerCount, "buyer")} {(only.BuyerCount == 1 ? "spends" : "spend")} {Number(only.Revenue)} "
                    + $"on a supply of {Number(only.Supply)}, "
                    + $"which sets the price at {Number(only.Price)}. At any lower price, that money would ask for more than there is."
            );
        }

        var sums = soldOut
            .Take(ProductsExplained)
            .Select(sale => $"{Number(sale.Revenue)} ÷ {Number(sale.Supply)} = {Number(sale.Price)} for {sale.Name}");
        return new Reason(
            $"{(soldOut.Count > ProductsExplained ? Count(soldOut.Count, "product") : Names(soldOut))} sell out.",
            $"Each price is the money spent on the product over its "
                + $"supply{(soldOut.Count > ProductsExplained ? ", for example" : ":")} {string.Join("; ", sums)}. "
                + "At any lower price, that money would ask for more than there is."
        );
    }

    private IEnumerable<Reason> LeftOver()
    {
        var left = Wanted
            .Where(product => !_sales[product].SoldOut)
            .OrderByDescending(product => (_sales[product].Supply * _sales[product].Price) - _sales[product].Revenue)
            .ToList();
        var explained = left.Count <= ProductsExplained ? left.Count : ProductsExplained - 1;
        foreach (var product in left.Take(explained))
        {
            yield return LeftOver(product);
        }

        if (left.Skip(explained).ToList() is [_, ..] rest)
        {
            var held = rest.Count(IsHeldUp);
            yield return new Reason(
                $"{Count(rest.Count)} more products do not sell out.",
                $"They are {Names([.. rest.Select(product => _sales[product])])}. "
                    + $"For {(held == rest.Count ? "each" : held == 0 ? "none" : Count(held))} of them, "
                    + $"even the smallest cut would draw enough tied buyers to oversell it."
            );
        }

        if (left.Count > 0 && IsOptimal)
        {
            yield return new Reason(
                "Nor can all prices fall in proportion.",
                "Some product would then be oversold, whichever of their best products the buyers took."
            );
        }
    }

    // Below the present price every waiting buyer strictly prefers the product, and each coin buys more of it.
    private bool IsHeldUp(int product) => DemandWithWaiting(product) >= _sales[product].Supply;

    private Rational DemandWithWaiting(int product) => (_sales[product].Revenue + _waiting[product].Budget) / _sales[product].Price;

    private Reason LeftOver(int product)
    {
        var (sale, waiting, demand) = (_sales[product], _waiting[product], DemandWithWaiting(product));
        var left =
            $"At a price of {Number(sale.Price)}, it sells {(sale.Sold.IsZero ? "none" : Apart(sale.Sold, sale.Supply))} "
            + $"of a supply of {Apart(sale.Supply, sale.Sold)}.";
        var source =
            Wanted.Count == 2 ? _sales[Wanted.Single(other => other != product)].Name
            : waiting.Count == 1 ? "another product"
            : "other products";
        var drawn =
            $"Any lower price would draw {Count(waiting.Count, "tied buyer")} ({waiting.Names}) away from {source}, "
            + $"with {Number(waiting.Budget)} to spend";
        return IsHeldUp(product)
            ? new Reason(
                $"{sale.Name} does not sell out, yet its price cannot fall alone.",
                $"{left} {drawn}. Demand would rise above {Apart(demand, sale.Supply)}, so it would be oversold."
            )
            : new Reason(
                $"{sale.Name} does not sell out, and its price has room to fall.",
                waiting.Count == 0
                    ? $"{left} No buyer of another product is tied with it, so a slightly lower price would draw nobody."
                    : $"{left} {drawn}, and a small cut leaves enough for them."
            );
    }

    private IEnumerable<Reason> Tied()
    {
        if (Wanted.Count < 2)
        {
            yield break;
        }

        if (_tied.Count == 0)
        {
            yield return new Reason("No buyer is tied.", "At these prices, each active buyer has exactly one best product.");
            yield break;
        }

        var claim = $"{Count(_tied.Count, "buyer")} {(_tied.Count == 1 ? "is" : "are")} tied.";
        var who = $"{_tied.Names}, with {Number(_tied.Budget)} to spend, {(_tied.Count == 1 ? "gets" : "get")} the same utility from";
        if (Wanted is not [var first, var second])
        {
            yield return new Reason(
                claim,
                $"{who} two or more products. A budget cannot be split, so where each goes decides how much is left unsold."
            );
            yield break;
        }

        var (a, b) = (_sales[first], _sales[second]);
        var (onFirst, onSecond) = (_waiting[second].Count, _waiting[first].Count);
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

    private Reason CostOfTheRule()
    {
        const string Rule = "The one-product rule";
        if (_solution.Relaxation is not { } relaxation)
        {
            return new Reason(
                "The cost of the one-product rule is not known.",
                "The time limit came before the relaxation, in which buyers may split their budgets, was solved."
            );
        }

        var (utility, relaxed) = (_solution.Utility, relaxation.Utility);
        if (utility == relaxed)
        {
            return new Reason(
                $"{Rule} costs nothing here.",
                $"If buyers could split their budgets (the relaxation), total utility would be the same, {Number(utility)}."
            );
        }

        string Priced(int product) => $"{_sales[product].Name} at {Apart(relaxation.Prices[product], _sales[product].Price)}";
        var prices = Wanted.Count > ProductsExplained ? "" : $" ({List(Wanted.Select(Priced))})";
        var least = relaxed - _solution.UpperBound;
        return new Reason(
            $"{Rule} costs {(IsOptimal ? "" : "up to ")}{Percent(1 - (utility / relaxed))} of the utility.",
            $"If buyers could split their budgets (the relaxation), every wanted product would sell out{prices}, "
                + $"and total utility would be {Apart(relaxed, utility)} "
                + $"in place of {Apart(utility, relaxed)}."
                + (
                    IsOptimal ? ""
                    : least.IsZero ? " A better solution might win back some or all of that."
                    : $" No solution can lose less than {Percent(least / relaxed)}."
                )
        );
    }

    private IEnumerable<Reason> Bystanders()
    {
        if (_sales.Where((_, product) => !_solution.Market.IsWanted(product)).ToList() is [_, ..] unwanted)
        {
            yield return new Reason($"No active buyer wants {Names(unwanted)}.", "An unwanted product has price 0 and stays unsold.");
        }

        if (_idle.Count > 0)
        {
            yield return new Reason(
                $"{Count(_idle.Count, "buyer")} {(_idle.Count == 1 ? "buys" : "buy")} nothing.",
                $"{_idle.Names} {(_idle.Count == 1 ? "has" : "have")} no budget or no wanted product."
            );
        }
    }

    private Reason Status()
    {
        var (utility, bound) = (_solution.Utility, _solution.UpperBound);
        return IsOptimal
            ? new Reason("These prices are proven optimal.", $"No semi equilibrium has a total utility above this one's {Number(utility)}.")
            : new Reason(
                "These prices are not proven optimal.",
                $"The {MethodNames.Of(_solution.Method)} method {(_solution.ReachedTimeLimit ? "reached its time limit" : "stopped")} "
                    + $"at a total utility of {Apart(utility, bound)}. "
                    + $"Other prices could add at most {Gap(utility, bound)}."
            );
    }

    private sealed class Group(Market market)
    {
        private readonly List<int> _first = [];
        private readonly ExactSum _budget = new();

        public int Count { get; private set; }

        public Rational Budget => _budget.Total();

        public string Names => List(_first.Select(row => market.Names[row]), Count);

        public void Add(int row)
        {
            _budget.Add(market.Budgets, row);
            if (Count++ < NamesListed)
            {
                _first.Add(row);
            }
        }
    }
}
