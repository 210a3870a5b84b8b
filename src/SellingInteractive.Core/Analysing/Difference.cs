using SellingInteractive.Analysing;
using SellingInteractive.Model;

namespace SellingInteractive;

/// <summary>Two solutions side by side, with products and buyers matched by name.</summary>
public sealed class Difference
{
    internal Difference(Solution before, Solution after)
    {
        (Before, After) = (before, after);
        var later = after.Products.ToDictionary(sale => sale.Name, StringComparer.OrdinalIgnoreCase);
        List<ProductChange> products =
        [
            .. before.Products.Select(sale => new ProductChange(sale, later.Remove(sale.Name, out var match) ? match : null)),
        ];
        products.AddRange(after.Products.Where(sale => later.ContainsKey(sale.Name)).Select(sale => new ProductChange(null, sale)));
        Products = products.AsReadOnly();

        Moves = BuyerMove.Between(before, after, People);
        Buyers = new LazyList<BuyerChange>(Moves.Count, index => new BuyerChange(before, after, Moves[index]));
    }

    /// <summary>The first solution.</summary>
    public Solution Before { get; }

    /// <summary>The second solution.</summary>
    public Solution After { get; }

    /// <summary>Every product: those of the first market in its order, and then the new ones.</summary>
    public IReadOnlyList<ProductChange> Products { get; }

    /// <summary>The buyers who gain, lose or switch, or who are in one market only; in the same order.</summary>
    public IReadOnlyList<BuyerChange> Buyers { get; }

    internal Fortunes People { get; } = new();

    /// <summary>One for each of <see cref="Buyers"/>.</summary>
    internal IReadOnlyList<BuyerMove> Moves { get; }
}

/// <summary>One product in a <see cref="Difference"/>.</summary>
public sealed class ProductChange
{
    internal ProductChange(Sale? before, Sale? after) => (Before, After) = (before, after);

    /// <summary>The product's name.</summary>
    public string Name => (Before ?? After)!.Name;

    /// <summary>Null for a product that only the second market has.</summary>
    public Sale? Before { get; }

    /// <summary>Null for a product that only the first market has.</summary>
    public Sale? After { get; }
}

/// <summary>One buyer in a <see cref="Difference"/>.</summary>
public sealed class BuyerChange
{
    internal BuyerChange(Solution before, Solution after, BuyerMove move)
    {
        if (move.RowBefore >= 0)
        {
            Before = new Purchase(before, move.RowBefore);
            UtilityBefore = before.UtilityOfOne(move.RowBefore) * before.Market.Terms.Count(move.RowBefore);
        }

        if (move.RowAfter >= 0)
        {
            After = new Purchase(after, move.RowAfter);
            UtilityAfter = after.UtilityOfOne(move.RowAfter) * after.Market.Terms.Count(move.RowAfter);
        }

        Switches = move.Switches;
    }

    /// <summary>The buyer's name.</summary>
    public string Name => (Before ?? After)!.Name;

    /// <summary>Null for a buyer whom only the second market has.</summary>
    public Purchase? Before { get; }

    /// <summary>Null for a buyer whom only the first market has.</summary>
    public Purchase? After { get; }

    /// <summary>The utility after, less the utility before; an absent buyer's is 0.</summary>
    public Rational Gain => (UtilityAfter ?? 0) - (UtilityBefore ?? 0);

    /// <summary>True for a buyer of both markets who changes product, or starts or stops buying.</summary>
    public bool Switches { get; }

    /// <summary>Of all the buyers that a counted one stands for, of whom the purchases may cover only some.</summary>
    internal Rational? UtilityBefore { get; }

    internal Rational? UtilityAfter { get; }
}
