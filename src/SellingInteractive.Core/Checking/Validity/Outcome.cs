using SellingInteractive.Model;
using SellingInteractive.Proofs;

namespace SellingInteractive;

/// <summary>Prices to be checked, alone or with each buyer's product.</summary>
public sealed class Outcome
{
    /// <summary>Copies the prices and choices; names are matched to a market when it is checked.</summary>
    /// <param name="prices">A price for each product, by name. A rival, and a product that nobody wants, may be left out.</param>
    /// <param name="choices">
    /// Each buyer's product, by name; a buyer who is absent or has null buys nothing. Leave it out to check prices alone.
    /// </param>
    public Outcome(IReadOnlyDictionary<string, Rational> prices, IReadOnlyDictionary<string, string?>? choices = null)
    {
        ArgumentNullException.ThrowIfNull(prices);
        Prices = prices.ToDictionary().AsReadOnly();
        Choices = choices?.ToDictionary().AsReadOnly();
    }

    /// <summary>By product name.</summary>
    public IReadOnlyDictionary<string, Rational> Prices { get; }

    /// <summary>Product names by buyer name; null for prices alone. For counted buyers who choose differently, the first.</summary>
    public IReadOnlyDictionary<string, string?>? Choices { get; }

    /// <summary>By buyer name, where a document says how many of a counted buyer make each choice. The rest buy nothing.</summary>
    internal IReadOnlyDictionary<string, List<(string? Product, long Buyers)>>? Portions { get; init; }

    /// <summary>Set for an outcome from a proof file.</summary>
    internal Claim? Claim { get; private set; }

    internal Outcome With(Claim claim)
    {
        var copy = (Outcome)MemberwiseClone();
        copy.Claim = claim;
        return copy;
    }

    /// <summary>The prices and choices in the market's order.</summary>
    internal (Rational[] Prices, Allotment? Allotment) MatchTo(Market market)
    {
        List<InputError> errors = [];
        var prices = new Rational?[market.ProductCount];
        Collect(errors, Prices, (product, price) =>
        {
            var index = market.ProductIndex(product);
            prices[index] = prices[index] is null ? price : throw new MarketException($"product '{product}' has two prices; keep one");
        });
        errors.AddRange(
            market
                .Products.Where((product, index) => prices[index] is null && market.IsWanted(index) && !product.IsRival)
                .Select(product => new InputError($"product '{product.Name}' has no price; give one for every product that is wanted"))
        );

        short[]? choices = null;
        Dictionary<int, Portion[]> splits = [];
        if (Choices is not null)
        {
            var named = new bool[market.BuyerCount];
            choices = new short[market.BuyerCount];
            Array.Fill(choices, Market.NoProduct);
            Collect(errors, Choices, (buyer, product) =>
            {
                var row = market.BuyerIndex(buyer);
                if (named[row])
                {
                    throw new MarketException($"buyer '{buyer}' has two choices; keep one");
                }

                named[row] = true;
                choices[row] = product is null ? Market.NoProduct : (short)market.ProductIndex(product);
                if (Portions?.GetValueOrDefault(buyer) is { } portions && (market.WholeUnits || portions.Count > 1))
                {
                    Allotment.Record(choices, splits, row, Matched(market, row, portions));
                }
            });
        }

        return errors.Count > 0
            ? throw new MarketException(errors)
            : (
                [.. prices.Select((price, product) => price ?? market.Products[product].LeastPrice)],
                choices is null ? null : new Allotment(choices, splits)
            );
    }

    private static Portion[] Matched(Market market, int row, List<(string? Product, long Buyers)> portions)
    {
        var count = market.Terms.Count(row);
        var given = portions.Aggregate(Int128.Zero, (sum, portion) => sum + portion.Buyers);
        if (given > count)
        {
            throw new MarketException($"buyer '{market.Names[row]}' has a count of {count}, and choices for {given}; lower their counts");
        }

        var matched = portions.Select(portion => new Portion(
            portion.Product is { } name ? market.ProductIndex(name) : Market.NoProduct,
            portion.Buyers
        ));
        return [.. matched, new Portion(Market.NoProduct, count - (long)given)];
    }

    private static void Collect<T>(List<InputError> errors, IReadOnlyDictionary<string, T> entries, Action<string, T> match)
    {
        // An outcome for another market has a fault in every entry; the first few say enough.
        foreach (var (name, value) in entries.TakeWhile(_ => errors.Count < 20))
        {
            try
            {
                match(name, value);
            }
            catch (MarketException fault)
            {
                errors.AddRange(fault.Errors);
            }
        }
    }
}
