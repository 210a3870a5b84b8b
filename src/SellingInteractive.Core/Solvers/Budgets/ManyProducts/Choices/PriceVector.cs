using System.Numerics;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Choices;

/// <summary>Exact prices above 0. Where buyers keep money, that is one more product after the market's own, at price 1.</summary>
internal sealed class PriceVector(Rational[] exact, double[] near)
{
    /// <summary>No least price is lower, and from here up to its inverse a value over a price keeps all its digits.</summary>
    public const double LowestPrice = 1e-246;

    public Rational[] Exact => exact;

    public double[] Near => near;

    /// <summary>The first product whose price is too small or too large for a shortlist, or -1.</summary>
    public int FirstOutOfRange => Array.FindIndex(near, price => price is not (> LowestPrice and < 1 / LowestPrice));

    public Real this[int product]
    {
        get => new(exact[product], near[product]);
        set => (exact[product], near[product]) = value;
    }

    public static PriceVector Of(Market market, IEnumerable<Rational> prices)
    {
        Rational[] all = [.. prices.Take(market.ProductCount), .. market.KeepMoney ? [Rational.One] : Array.Empty<Rational>()];
        return new PriceVector(all, Array.ConvertAll(all, price => price.ToDouble()));
    }

    /// <summary>Raised to their floors where they are lower.</summary>
    public static PriceVector AboveFloors(Market market, IEnumerable<Rational> prices) =>
        Of(market, market.Products.Zip(prices, (product, price) => Rational.Max(price, product.Floor ?? 0)));

    public static PriceVector Under(Market market, IEnumerable<double> prices) => AboveFloors(market, prices.Select(Under));

    /// <summary>A price of twelve digits just under a double, which keeps the exact numbers short.</summary>
    public static Rational Under(double price)
    {
        var exponent = (int)Math.Floor((Math.ILogB(price) * 0.30103) - 11);
        return Rational.FromDecimal((long)(price / Math.Pow(10, exponent) * Filter.Below), exponent);
    }

    /// <summary>The least of the ticks over their prices; 0 if some product has none.</summary>
    public double FinestTickShare(Market market) =>
        market.Products.Zip(near, (product, price) => (product.Tick ?? 0).ToDouble() / price).Min();

    public PriceVector Copy() => new([.. exact], [.. near]);

    /// <summary>A copy with the step's prices.</summary>
    public PriceVector After(PriceStep step)
    {
        var prices = Copy();
        foreach (var (product, price) in step.Products.Zip(step.Prices))
        {
            prices[product] = new Real(price);
        }

        return prices;
    }

    /// <summary>The order of two wishes by value per coin, with no rounding.</summary>
    public int Compare(Wish wish, Wish other)
    {
        var (price, otherPrice) = (exact[wish.Product], exact[other.Product]);
        if (
            !wish.Cells!.TryGetDecimal(wish.Index, out var digits, out var exponent)
            || !other.Cells!.TryGetDecimal(other.Index, out var otherDigits, out var otherExponent)
        )
        {
            return (wish.Value * otherPrice).CompareTo(other.Value * price);
        }

        if (exponent == otherExponent && price == otherPrice)
        {
            return digits.CompareTo(otherDigits);
        }

        var (left, right) = ((BigInteger)digits, (BigInteger)otherDigits);
        (left, right) =
            exponent == otherExponent ? (left, right)
            : exponent > otherExponent ? (left * PowersOfTen.Exact(exponent - otherExponent), right)
            : (left, right * PowersOfTen.Exact(otherExponent - exponent));
        return (left * price.Denominator * otherPrice.Numerator).CompareTo(right * otherPrice.Denominator * price.Numerator);
    }
}
