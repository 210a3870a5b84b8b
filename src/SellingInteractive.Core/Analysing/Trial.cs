using SellingInteractive.Analysing;
using SellingInteractive.Certifying;
using SellingInteractive.Checking.Validity;
using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive;

/// <summary>What buyers would do at prices of your own. The totals count all demand, also where it is more than the supply.</summary>
public sealed class Trial
{
    internal Trial(Solution optimum, Rational[] prices, Demand demand, CancellationToken cancellation)
    {
        var market = optimum.Market;
        var tally = demand.Tally;
        Optimum = optimum;
        Placed = demand;
        Utility = tally.Utility(prices);
        Revenue = Rational.Sum(tally.Revenue);
        Products = market
            .Products.Select((product, index) => new ProductDemand(product, prices[index], tally.Sold(index, prices[index])))
            .ToList()
            .AsReadOnly();
        Profit = Revenue - Rational.Sum(Products.Select(product => product.Demand * (product.Product.Cost ?? 0)));
        IsDecided = demand.IsDecided || !Oversells;
        IsBest = demand.IsBest || Oversells;
        FirstCome = Oversells && market.WholeUnits ? FirstCome.At(market, prices, cancellation) : null;

        Moves = Switching.Between(optimum, demand);
        var buyers = BuyerDemand.At(market, prices);
        TiedSwitches = Moves.Where(move => move.To >= 0 && buyers.Best(move.Row).Contains(move.From)).Sum(move => move.Buyers);
        Switches = new LazyList<BuyerSwitch>(Moves.Count, index => new BuyerSwitch(market, Moves[index]));
    }

    /// <summary>The best solution found for the same market, to compare with.</summary>
    public Solution Optimum { get; }

    /// <summary>Each product's price and demand, in the market's order.</summary>
    public IReadOnlyList<ProductDemand> Products { get; }

    /// <summary>The sum of all buyers' utilities.</summary>
    public Rational Utility { get; }

    /// <summary>The money that all buyers would pay.</summary>
    public Rational Revenue { get; }

    /// <summary>The revenue less the cost of all that is asked for.</summary>
    public Rational Profit { get; }

    /// <summary>The buyers who would not buy what they buy in <see cref="Optimum"/>, in the market's order.</summary>
    public IReadOnlyList<BuyerSwitch> Switches { get; }

    /// <summary>Who takes what at the prices tried.</summary>
    internal Demand Placed { get; }

    /// <summary>One for each of <see cref="Switches"/>.</summary>
    internal IReadOnlyList<Switching> Moves { get; }

    internal bool Oversells => Products.Any(product => product.Oversold);

    /// <summary>What would really be sold, where whole units are oversold; else null.</summary>
    internal FirstCome? FirstCome { get; }

    /// <summary>How many of those who switch would get as much from the product that they leave.</summary>
    internal long TiedSwitches { get; }

    /// <inheritdoc cref="Demand.IsDecided"/>
    internal bool IsDecided { get; }

    /// <summary>False when another allocation of the tied buyers may earn more, and oversell nothing.</summary>
    internal bool IsBest { get; }

    internal Rational Total(Goal goal) => goal.Pick(Utility, Revenue, Profit);

    /// <summary>The total, which says so if it may be too low. No allocation changes the surplus.</summary>
    internal Estimate Reached(Goal goal) => new(Total(goal), IsExact: IsBest || goal == Goal.Utility);
}

/// <summary>One product in a <see cref="Trial"/>.</summary>
public sealed record ProductDemand
{
    internal ProductDemand(Product product, Rational price, Rational demand) => (Product, Price, Demand) = (product, price, demand);

    /// <summary>The product's name.</summary>
    public string Name => Product.Name;

    /// <summary>The price that was tried, or else the optimum's.</summary>
    public Rational Price { get; }

    /// <summary>The units that buyers ask for.</summary>
    public Rational Demand { get; }

    /// <summary>True when the demand is more than the supply; never for an unlimited product.</summary>
    public bool Oversold => !Product.IsUnlimited && Demand > Product.Supply;

    /// <summary>The money that its buyers would pay the seller; 0 for a rival.</summary>
    public Rational Revenue => Demand * Product.Takings(Price);

    internal Product Product { get; }
}

/// <summary>A buyer who chooses differently in a <see cref="Trial"/>.</summary>
public sealed record BuyerSwitch
{
    internal BuyerSwitch(Market market, Switching move)
    {
        Name = market.Names[move.Row];
        From = market.ProductName(move.From);
        To = market.ProductName(move.To);
        Count = move.Buyers;
    }

    /// <summary>The buyer's name.</summary>
    public string Name { get; }

    /// <summary>The product bought in the optimum; null for none.</summary>
    public string? From { get; }

    /// <summary>The product bought at the prices tried; null for none.</summary>
    public string? To { get; }

    /// <summary>How many of the equal buyers that this name stands for make the switch; 1 without a count.</summary>
    public long Count { get; }
}
