namespace SellingInteractive;

/// <summary>One product in a solution.</summary>
public sealed record Sale
{
    internal Sale(Product product, Rational price, Rational sold, Rational revenue, long heads)
    {
        Product = product;
        Price = price;
        Sold = sold;
        Revenue = revenue;
        Heads = heads;
    }

    /// <summary>The product's name.</summary>
    public string Name => Product.Name;

    /// <summary>The units on offer; see <see cref="Product.Supply"/> for an unlimited product.</summary>
    public Rational Supply => Product.Supply;

    /// <summary>For one unit; the least allowed, usually 0, when no active buyer wants the product.</summary>
    public Rational Price { get; }

    /// <summary>The units bought; never above the supply.</summary>
    public Rational Sold { get; }

    /// <summary>True when exactly the whole supply is bought; never for an unlimited product.</summary>
    public bool SoldOut => !Product.IsUnlimited && Sold == Supply;

    /// <summary>The money that its buyers pay the seller; 0 for a rival.</summary>
    public Rational Revenue { get; }

    /// <summary>The revenue less the cost of the units sold.</summary>
    public Rational Profit => Product.Cost is { } cost ? Revenue - (cost * Sold) : Revenue;

    /// <summary>How many buyers chose it, up to <see cref="int.MaxValue"/>.</summary>
    public int BuyerCount => int.CreateSaturating(Heads);

    /// <summary>How many buyers chose it, which counts can take past an int.</summary>
    internal long Heads { get; }

    internal Product Product { get; }
}
