namespace SellingInteractive;

/// <summary>One product in a solution.</summary>
public sealed record Sale
{
    internal Sale(Product product, Rational price, Rational revenue, int buyerCount) =>
        (Name, Supply, Price, Revenue, BuyerCount) = (product.Name, product.Supply, price, revenue, buyerCount);

    /// <summary>The product's name.</summary>
    public string Name { get; }

    /// <summary>The units on offer.</summary>
    public Rational Supply { get; }

    /// <summary>For one unit; 0 when no active buyer wants the product.</summary>
    public Rational Price { get; }

    /// <summary>The units bought; never above the supply.</summary>
    public Rational Sold => Revenue.IsZero ? 0 : Revenue / Price;

    /// <summary>True when exactly the whole supply is bought.</summary>
    public bool SoldOut => Sold == Supply;

    /// <summary>The sum of its buyers' budgets.</summary>
    public Rational Revenue { get; }

    /// <summary>How many buyers chose it.</summary>
    public int BuyerCount { get; }
}
