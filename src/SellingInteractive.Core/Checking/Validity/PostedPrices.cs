using System.Runtime.CompilerServices;
using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Checking.Validity;

/// <summary>
/// Prices of whole units, and the exact comparisons that a buyer makes of them. Doubles settle only what is far from a tie.
/// </summary>
internal sealed class PostedPrices
{
    // A long times this power of ten, four times over, still fits 128 bits.
    private const int WidestShift = 18;

    private readonly Market _market;
    private readonly Rational[] _exact;
    private readonly (long Digits, int Exponent)?[] _decimals;
    private readonly bool[] _isSplit;

    public PostedPrices(Market market, Rational[] prices)
    {
        _market = market;
        _exact = [.. prices];
        _decimals = new (long, int)?[prices.Length];
        _isSplit = new bool[prices.Length];
        Near = Array.ConvertAll(prices, price => price.ToDouble());
    }

    public double[] Near { get; }

    public Rational this[int product]
    {
        get => _exact[product];
        set
        {
            _exact[product] = value;
            _isSplit[product] = false;
            Near[product] = value.ToDouble();
        }
    }

    /// <summary>About the highest price that the buyer can afford.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double NearCap(Market market, int row) =>
        market.Terms.HasBudget(row) ? market.Budgets.Near(row) / market.Terms.Units(row) : double.PositiveInfinity;

    public bool IsAffordable(int row, int product) => IsAffordable(row, product, NearCap(_market, row));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsAffordable(int row, int product, double nearCap) =>
        Near[product] < nearCap * Filter.Below || (Near[product] <= nearCap * Filter.Above && IsWithinBudget(row, product));

    /// <summary>The value less the price; 0 for no product.</summary>
    public Rational Surplus(Wish wish) => wish.IsNone ? 0 : wish.Value - _exact[wish.Product];

    /// <summary>The order of two surpluses.</summary>
    public int Compare(Wish left, Wish right)
    {
        var order = Filter.Compare(left.Near + NearPrice(right), right.Near + NearPrice(left));
        if (order != 0)
        {
            return order;
        }

        if (ValueOf(left) is { } gain && PriceOf(left) is { } loss && ValueOf(right) is { } otherGain && PriceOf(right) is { } otherLoss)
        {
            var finest = Math.Min(Math.Min(gain.Exponent, loss.Exponent), Math.Min(otherGain.Exponent, otherLoss.Exponent));
            var coarsest = Math.Max(Math.Max(gain.Exponent, loss.Exponent), Math.Max(otherGain.Exponent, otherLoss.Exponent));
            if (coarsest - finest <= WidestShift)
            {
                return (Aligned(gain, finest) - Aligned(loss, finest)).CompareTo(Aligned(otherGain, finest) - Aligned(otherLoss, finest));
            }
        }

        return Surplus(left).CompareTo(Surplus(right));
    }

    private static Int128 Aligned((long Digits, int Exponent) number, int exponent) =>
        Math.BigMul(number.Digits, PowersOfTen.Small[number.Exponent - exponent]);

    private static (long Digits, int Exponent)? AsDecimal(Rational price)
    {
        if (price.Numerator > long.MaxValue || price.Denominator > long.MaxValue)
        {
            return null;
        }

        var denominator = (long)price.Denominator;
        for (var places = 0; places < PowersOfTen.Small.Length; places++)
        {
            if (PowersOfTen.Small[places] % denominator == 0)
            {
                var digits = Math.BigMul((long)price.Numerator, PowersOfTen.Small[places] / denominator);
                return digits <= long.MaxValue ? ((long)digits, -places) : null;
            }
        }

        return null;
    }

    private static (long Digits, int Exponent)? ValueOf(Wish wish) =>
        wish.Cells is not { } cells ? (0, 0)
        : cells.TryGetDecimal(wish.Index, out var digits, out var exponent) ? (digits, exponent)
        : null;

    private double NearPrice(Wish wish) => wish.IsNone ? 0 : Near[wish.Product];

    private bool IsWithinBudget(int row, int product) =>
        !_market.Terms.HasBudget(row) || _exact[product] * _market.Terms.Units(row) <= _market.Budgets[row];

    private (long Digits, int Exponent)? PriceOf(Wish wish)
    {
        if (wish.IsNone)
        {
            return (0, 0);
        }

        // Threads may race here, but they write the same.
        if (!Volatile.Read(ref _isSplit[wish.Product]))
        {
            _decimals[wish.Product] = AsDecimal(_exact[wish.Product]);
            Volatile.Write(ref _isSplit[wish.Product], true);
        }

        return _decimals[wish.Product];
    }
}
