using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Tables.Validation;

/// <summary>Leaves out the products whose supply is 0.</summary>
internal static class SoldOut
{
    public static MarketParts Apply(MarketParts parts, List<Remark> warnings)
    {
        var kept = new List<int>();
        var soldOut = new List<string>();
        for (var product = 0; product < parts.Products.Count; product++)
        {
            if (parts.Products.Supply(product) is { IsZero: true })
            {
                soldOut.Add(parts.Products.Names[product]);
            }
            else
            {
                kept.Add(product);
            }
        }

        if (soldOut.Count == 0)
        {
            return parts;
        }

        if (kept.Count == 0)
        {
            throw new MarketException($"every product has a supply of 0: {Phrase.List(soldOut)}; at least one must be above 0");
        }

        var products = new ProductList();
        kept.ForEach(product => products.Add(parts.Products.Names[product], parts.Products.Supply(product)));
        parts.Rules.Forget(name => products.IndexOf(name) < 0 && parts.Products.IndexOf(name) >= 0);
        warnings.Add($"left out {Readable.Count(soldOut.Count, "product")} with a supply of 0: {Phrase.List(soldOut)}");
        return parts with { Products = products, Values = parts.Values.Part(null, [.. kept]) };
    }
}
