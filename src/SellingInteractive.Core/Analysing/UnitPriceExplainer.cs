using SellingInteractive.Checking.Validity;
using SellingInteractive.Model;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Analysing;

/// <summary>What keeps one price of whole units where it is, with the other prices held.</summary>
internal sealed class UnitPriceExplainer(PriceProbe probe)
{
    private readonly Solution _solution = probe.Solution;
    private readonly Market _market = probe.Solution.Market;

    public PriceProbe Probe => probe;

    /// <summary>Why no allowed price could sell the product; null if one could.</summary>
    public static string? WhyUnsellable(Product product, Rational highestValue)
    {
        if (highestValue.IsZero || product.LeastPrice <= highestValue)
        {
            return null;
        }

        var obstacle =
            product.Cost > highestValue ? $"Its cost, {Money(product.Cost.Value)},"
            : product.Floor > highestValue ? $"Its floor, {Money(product.Floor.Value)},"
            : $"Its least allowed price, {Price(product.LeastPrice, product.PriceUnit)},";
        return $"{obstacle} is above every value: nobody would pay more than {Money(highestValue)}.";
    }

    /// <param name="product">Whose price to explain.</param>
    /// <param name="mostTries">For <see cref="PriceRange.Of"/>; null leaves the range out.</param>
    public Reason Of(int product, int? mostTries)
    {
        var sale = _solution.Products[product];
        if (sale.Product.IsRival)
        {
            var buyers = BuyerGroup.Taking(_solution, product);
            return new Reason(
                $"{sale.Name}, a rival at {PriceOf(product, sale.Price)}, takes {Count(buyers.Count, "buyer")}{buyers.InBrackets}.",
                "Its sales earn you nothing."
            )
            {
                Advice = "To see what another price of theirs would do, sweep with --price-of.",
            };
        }

        if (!_market.IsWanted(product))
        {
            return new Reason($"Nobody wants {sale.Name}.", "No price would change that.");
        }

        if (WhyUnsellable(sale.Product, _market.HighestValues[product]) is { } why)
        {
            return new Reason($"{sale.Name} sells nothing.", why);
        }

        if (_market.Goal == Goal.Utility)
        {
            return Hold(product);
        }

        var allowed = probe.AllowedAlone(product);
        var range = mostTries is { } tries ? Range(product, allowed, tries) : "";
        var earns = sale.Sold.IsZero ? "" : $" and earns {Money(_market.Margin(product, sale.Price) * sale.Sold)}";
        var grounds =
            allowed.Lowest == allowed.Highest && _market.RuleBook is not null
                ? $"It cannot move alone: {Blocked(product, 1, "a higher price")}."
                : $"{(sale.Sold.IsZero ? Unsold() : Higher(product, allowed))} {range}".Trim();
        return new Reason($"{sale.Name} at {PriceOf(product, sale.Price)} sells {Sold(sale)}{earns}.", grounds);
    }

    private static string Sold(Sale sale) =>
        sale.Sold.IsZero ? "nothing"
        : sale.SoldOut && sale.Supply == 1 ? "its one unit"
        : sale.SoldOut ? $"all {Number(sale.Supply)}"
        : sale.Product.IsUnlimited ? Number(sale.Sold)
        : $"{Number(sale.Sold)} of {Number(sale.Supply)}";

    private string PriceOf(int product, Rational price) => Price(price, _market.Products[product].PriceUnit);

    private string Unsold() =>
        _solution.Status == SolutionStatus.Optimal
            ? "A price that draws buyers would oversell it, or earn no more than they bring now."
            : "The search found no price at which it adds anything.";

    // For a price that has no allowed one beside it in this direction.
    private string Blocked(int product, int direction, string subject)
    {
        var (own, price) = (_market.Products[product].Prices, _solution.Products[product].Price);
        var next = (direction > 0 ? own.Above(price) : own.Below(price)) ?? price + (direction * own.Step);
        var broken = Checker
            .BrokenRules(_market, probe.PricesWith((product, next)))
            .OrderBy(violation => violation.Rule?.Kind.GivesPrices == true);
        return next.Sign >= 0 && broken.FirstOrDefault()?.Rule is { } rule
            ? $"{subject} would break {RuleSource.Of(rule)}"
            : $"{subject} is not allowed";
    }

    private string Higher(int product, PriceSet allowed)
    {
        var sale = _solution.Products[product];
        if (allowed.Above(sale.Price) is not { } higher)
        {
            return $"{Blocked(product, 1, "A higher price")}.";
        }

        var demand = BuyerDemand.At(_market, probe.PricesWith((product, higher)));
        var leaving = BuyerGroup.Taking(_solution, product, row => !demand.Best(row).Contains(product));
        var who = leaving.Count == 0 ? "nobody would have to leave it" : $"{leaving.Who} would leave it";
        return $"{(sale.Product.FollowsTick ? "A tick more" : "The next allowed price")}, {PriceOf(product, higher)}, would "
            + $"{Effect(product, higher)}: {who}.";
    }

    private string Effect(int product, Rational price)
    {
        var response = probe.At((product, price));
        var change = response.Earnings - probe.Present.Earnings;
        var oversold = ClearingExplainer.Names([.. response.Oversold.Select(other => _solution.Products[other])]);
        var about = response.IsDecided ? "" : "about ";
        return (change.Sign, response.Fits) switch
        {
            (< 0, true) => $"lose {about}{Money(-change)}",
            (< 0, false) => $"lose {about}{Money(-change)} and oversell {oversold}",
            (_, false) => $"oversell {oversold}",
            (0, _) => $"earn {about}the same",
            _ => $"gain {about}{Money(change)}",
        };
    }

    private string Range(int product, PriceSet allowed, int mostTries)
    {
        var range = PriceRange.Of(probe, product, mostTries);
        var goal = _market.GoalName();
        var within =
            $"within {Percent(PriceRange.Tolerance)} of {(_solution.Status == SolutionStatus.Optimal ? "the best" : "this answer")}";
        if (range.Low == range.High)
        {
            var less =
                _market.Products[product].FollowsTick ? "A tick less"
                : allowed.Lowest < range.Low ? "The next lower price"
                : "A lower price";
            var cut = allowed.Below(range.Low) is { } lower ? $"{less} would {Effect(product, lower)}" : Blocked(product, -1, less);
            return $"{cut}. So the price cannot move alone and keep the {goal} {within}.";
        }

        var about = range.IsExact ? "" : "about ";
        var end = range.High is { } high ? $"to {PriceOf(product, high)}" : "up";
        return $"From {about}{PriceOf(product, range.Low)} {end}, nothing is oversold and the {goal} stays {within}.";
    }

    private Reason Hold(int product)
    {
        var sale = _solution.Products[product];
        var sells = $"At {PriceOf(product, sale.Price)} it sells {Sold(sale)}.";
        if (sale.Price == sale.Product.LeastPrice)
        {
            return new Reason(
                $"{sale.Name} is at its least allowed price.",
                $"{sells} There is enough for everyone who prefers it even then, so nothing pushes the price up."
            );
        }

        // A cut only draws buyers to this product, so only this product can be oversold by it.
        var lower = sale.Price - sale.Product.Tick!.Value;
        var demand = BuyerDemand.At(_market, probe.PricesWith((product, lower)));
        var insisting = 0L;
        var drawn = new BuyerGroup(_market);
        foreach (var line in _solution.Lines)
        {
            if (demand.MustBuy(line.Row) && demand.Best(line.Row) is [var only] && only == product)
            {
                insisting += line.Count * _market.Terms.Units(line.Row);
                if (line.Product != product)
                {
                    drawn.Add(line.Row, line.Count);
                }
            }
        }

        var cut = $"A tick less, {PriceOf(product, lower)},";
        return insisting > sale.Supply
            ? new Reason(
                $"The price of {sale.Name} is held up by {drawn.Who}.",
                $"{sells} {cut} would draw them to it, and buyers would ask for {Count(insisting)}."
            )
            : new Reason($"The price of {sale.Name} has room to fall.", $"{sells} {cut} would not oversell it.");
    }
}
