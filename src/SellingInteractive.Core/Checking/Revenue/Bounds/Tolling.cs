using System.Numerics;
using System.Runtime.CompilerServices;

namespace SellingInteractive.Checking.Revenue.Bounds;

/// <summary>
/// The bound that tolls and rents give on all prices. Each product's prices are divided into <em>rungs</em>. A buyer pays each product a
/// toll that depends on the rung of its price, and a sale pays the rung's rent, which the product gets for all of its stock. That takes
/// nothing from the earnings, so they are at most the sum of what each product and each buyer could get by picking rungs alone.
/// </summary>
internal sealed class Tolling<T>(Shop<T> shop, T[] money, Action<bool, string> require)
    where T : struct, IBinaryInteger<T>
{
    private const int KindsPerDeadline = 64;

    private readonly Ladder[] _ladders = new Ladder[shop.Ticks.Length];
    private readonly List<Sale> _sales = [];
    private int _read;

    /// <param name="buyers">Narrowed down to all prices, so that each may buy nothing.</param>
    /// <param name="deadline">Throws when the time is up.</param>
    public T Bound(Undecided<T> buyers, Action deadline)
    {
        for (var product = 1; product < _ladders.Length; product++)
        {
            _ladders[product] = ReadLadder(product);
        }

        var total = T.Zero;
        for (var index = 0; index < buyers.Count; index++)
        {
            if (index % KindsPerDeadline == 0)
            {
                deadline();
            }

            total = checked(total + (BestOf(buyers[index]) * T.CreateChecked(buyers[index].Amount)));
        }

        require(_read == money.Length, "has more tolls than its buyers have rungs");
        return _ladders.Skip(1).Aggregate(total, (sum, ladder) => checked(sum + ladder.Incomes.Max()));
    }

    private ReadOnlySpan<T> Read(T count)
    {
        require(count >= T.Zero && count <= T.CreateChecked(money.Length - _read), "lacks rungs, rents or tolls");
        var first = _read;
        _read += int.CreateChecked(count);
        return money.AsSpan(first.._read);
    }

    private Ladder ReadLadder(int product)
    {
        var count = Read(T.One)[0];
        T[] lows = [.. Read(count)];
        T[] rents = [.. Read(count)];
        var isRising = lows.Zip(lows.Skip(1)).All(pair => pair.First < pair.Second);
        require(lows.Length > 0 && lows[0] == shop.AllPrices.Lows[product] && isRising, "needs rungs that rise from the least price");
        require(!rents.Any(T.IsNegative), "has a negative rent");
        T[] highs = [.. lows.Skip(1).Select(next => shop.OnTick(product, next - T.One)), shop.AllPrices.Tops[product]];
        return new Ladder(lows, highs, rents, Array.ConvertAll(rents, rent => checked(rent * T.CreateChecked(shop.Stocks[product]))));
    }

    // A sale is possible only if no rival is sure to be affordable and to leave more. So a rival may be on a rung only if the low end of
    // the next is out of reach, or leaves less surplus than the sale can. Each rival is on the allowed rung with the least toll.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T BestOf(in BuyerKind<T> kind)
    {
        _sales.Clear();
        var rivalTolls = T.Zero;
        foreach (var option in kind.Options[1..])
        {
            rivalTolls = checked(rivalTolls + ListSales(option, T.Min(option.Value, kind.Cap ?? option.Value), kind.Amount));
        }

        _sales.Sort();
        var best = checked(-rivalTolls);
        var afterTies = rivalTolls;
        var surplus = T.Zero;
        foreach (var sale in _sales)
        {
            rivalTolls = sale.Surplus > surplus ? afterTies : rivalTolls;
            surplus = sale.Surplus;
            best = T.Max(best, checked(sale.Brings - rivalTolls));
            afterTies = checked(afterTies - sale.Saves);
        }

        return best;
    }

    // Returns the least toll at which the buyer may take nothing. Rungs out of reach have a toll of 0.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T ListSales(Option<T> option, T reach, long units)
    {
        var (lows, highs, rents, incomes) = _ladders[option.Product];
        var found = Array.BinarySearch(lows, reach);
        var tolls = Read(T.CreateChecked(found < 0 ? ~found : found + 1));
        var dearest = shop.OnTick(option.Product, reach);
        var first = tolls.IsEmpty ? T.Zero : T.Min(T.Zero, tolls[^1]);
        var least = first;
        for (var rung = tolls.Length - 1; rung >= 0; rung--)
        {
            var margin = T.Min(highs[rung], dearest) - shop.Costs[option.Product];
            var next = rung > 0 ? T.Min(least, tolls[rung - 1]) : least;
            incomes[rung] = checked(incomes[rung] + (tolls[rung] * T.CreateChecked(units)));
            _sales.Add(new Sale(option.Value - lows[rung], checked(margin - rents[rung] - tolls[rung] + least), checked(least - next)));
            least = next;
        }

        return first;
    }

    private sealed record Ladder(T[] Lows, T[] Highs, T[] Rents, T[] Incomes);

    /// <param name="Surplus">The most that the buyer is left with.</param>
    /// <param name="Brings">The margin less rent and toll, plus the toll that is counted for the product as a rival.</param>
    /// <param name="Saves">How much less that toll is for sales that leave more.</param>
    private readonly record struct Sale(T Surplus, T Brings, T Saves) : IComparable<Sale>
    {
        public int CompareTo(Sale other) => Surplus.CompareTo(other.Surplus);
    }
}
