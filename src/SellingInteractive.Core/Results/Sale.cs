namespace SellingInteractive;

/// <summary>One product in a solution.</summary>
public sealed record Sale
{
    internal Sale(Product product, Rational price, Rational revenue, int buyerCount) =>
        (Product, Price, Revenue, BuyerCount) = (product, price, revenue, buyerCount);

    /// <summary>The product's name.</summary>
    public string Name => Product.Name;

    /// <summary>The units on offer; see <see cref="Product.Supply"/> for an unlimited product.</summary>
    public Rational Supply => Product.Supply;

    /// <summary>For one unit; the least allowed, usually 0, when no active buyer wants the product.</summary>
    public Rational Price { get; }

    /// <summary>The units bought; never above the supply.</summary>
    public Rational Sold => Revenue.IsZero ? 0 : Revenue / Price;

    /// <summary>True when exactly the whole supply is bought; never for an unlimited product.</summary>
    public bool SoldOut => !Product.IsUnlimited && Sold == Supply;

    /// <summary>The money that its buyers pay.</summary>
    public Rational Revenue { get; }

    /// <summary>How many buyers chose it.</summary>
    public int BuyerCount { get; }

    internal Product Product { get; }
}
