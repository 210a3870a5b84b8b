using SellingInteractive.Analysing;
using SellingInteractive.Certifying;
using SellingInteractive.Checking;
using SellingInteractive.Model;

namespace SellingInteractive;

/// <summary>What buyers would do at prices of your own. The totals count all demand, also where it is more than the supply.</summary>
public sealed class Trial
{
    internal Trial(Solution optimum, Rational[] prices, Demand demand)
    {
        var (market, tally) = (optimum.Market, demand.Tally);
        (Optimum, Utility, Revenue) = (optimum, tally.Utility(prices), Rational.Sum(tally.Revenue));
        Products = market
            .Products.Select((product, index) => new ProductDemand(product, prices[index], tally.Revenue[index]))
            .ToList()
            .AsReadOnly();
        IsDecided = demand.IsDecided || !Products.Any(product => product.Oversold);

        int After(int row) => Buying.Bought(demand.Choices, tally.PartSpends, row);
        string? Name(int product) => product < 0 ? null : market.Products[product].Name;
        SwitchingRows = [.. Enumerable.Range(0, market.BuyerCount).Where(row => optimum.Bought(row) != After(row))];
        var preferences = new Preferences(market, prices);
        TiedSwitches = SwitchingRows.Count(row => After(row) >= 0 && preferences.BestProducts(row).Contains(optimum.Bought(row)));
        Switches = new LazyList<BuyerSwitch>(SwitchingRows.Count, index =>
        {
            var row = SwitchingRows[index];
            return new BuyerSwitch(market.Names[row], Name(optimum.Bought(row)), Name(After(row)));
        });
    }

    /// <summary>The best solution found for the same market, to compare with.</summary>
    public Solution Optimum { get; }

    /// <summary>Each product's price and demand, in the market's order.</summary>
    public IReadOnlyList<ProductDemand> Products { get; }

    /// <summary>The sum of all buyers' utilities.</summary>
    public Rational Utility { get; }

    /// <summary>The money that all buyers would pay.</summary>
    public Rational Revenue { get; }

    /// <summary>The buyers who would not buy what they buy in <see cref="Optimum"/>, in the market's order.</summary>
    public IReadOnlyList<BuyerSwitch> Switches { get; }

    internal IReadOnlyList<int> SwitchingRows { get; }

    /// <summary>How many of those who switch would get as much from the product that they leave.</summary>
    internal int TiedSwitches { get; }

    /// <inheritdoc cref="Demand.IsDecided"/>
    internal bool IsDecided { get; }
}

/// <summary>One product in a <see cref="Trial"/>.</summary>
public sealed record ProductDemand
{
    internal ProductDemand(Product product, Rational price, Rational revenue) => (Product, Price, Revenue) = (product, price, revenue);

    /// <summary>The product's name.</summary>
    public string Name => Product.Name;

    /// <summary>The price that was tried, or else the optimum's.</summary>
    public Rational Price { get; }

    /// <summary>The units that buyers ask for.</summary>
    public Rational Demand => Revenue.IsZero ? 0 : Revenue / Price;

    /// <summary>True when the demand is more than the supply; never for an unlimited product.</summary>
    public bool Oversold => !Product.IsUnlimited && Demand > Product.Supply;

    /// <summary>The money that its buyers would pay.</summary>
    public Rational Revenue { get; }

    internal Product Product { get; }
}

/// <summary>A buyer who chooses differently in a <see cref="Trial"/>.</summary>
public sealed record BuyerSwitch
{
    internal BuyerSwitch(string name, string? from, string? to) => (Name, From, To) = (name, from, to);

    /// <summary>The buyer's name.</summary>
    public string Name { get; }

    /// <summary>The product bought in the optimum; null for none.</summary>
    public string? From { get; }

    /// <summary>The product bought at the prices tried; null for none.</summary>
    public string? To { get; }
}
