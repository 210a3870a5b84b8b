using System.Numerics;
using SellingInteractive.Numbers;

namespace SellingInteractive.Solvers.Shared.Packing;

/// <summary>
/// What each product of a tie graph takes in when it sells out, in units of money. A <em>level</em> is a common factor on their prices.
/// </summary>
internal sealed class SellOutRevenues<T>(Real[] revenues, T allMoney)
    where T : struct, IBinaryInteger<T>
{
    public Real[] Each => revenues;

    public SellOutRevenues<T> Of(TieGraph<T> whole, TieGraph<T> part) =>
        new([.. whole.IndexesOf(part).Select(product => revenues[product])], allMoney);

    /// <summary>The whole units that each product holds at a level, or at every level just below it.</summary>
    public T[] Capacities(Real level, bool justBelow) => Array.ConvertAll(revenues, revenue => Capacity(revenue, level, justBelow));

    /// <summary>The level at which a product holds so much.</summary>
    public Real LevelOf(int product, T money) => new(BigInteger.CreateChecked(money) / revenues[product].Exact);

    /// <summary>The greatest or least of the levels at which the products hold their loads.</summary>
    public Real Extreme(IEnumerable<int> products, T[] loads, bool greatest)
    {
        var near = products.Select(product => (product, Level: double.CreateTruncating(loads[product]) / revenues[product].Near)).ToList();
        var extreme = greatest ? near.Max(each => each.Level) : near.Min(each => each.Level);
        return near.Where(each => !double.IsNormal(extreme) || !double.IsNormal(each.Level) || Filter.Compare(each.Level, extreme) == 0)
            .Select(each => LevelOf(each.product, loads[each.product]))
            .Aggregate(greatest ? Real.Max : Real.Min);
    }

    /// <summary>The least level at which the products hold so much money between them.</summary>
    public Real LevelToHold(List<int> products, T money)
    {
        var level = new Real(BigInteger.CreateChecked(money) / Rational.Sum(products.Select(product => revenues[product].Exact)));

        // Capacities are whole, so each product may leave up to a unit unused. They are won back in the order they come.
        var gains = new PriorityQueue<(int Product, T Capacity), Real>(Comparer<Real>.Create(Real.Compare));
        foreach (var product in products)
        {
            var capacity = Capacity(revenues[product], level, justBelow: false);
            money -= capacity;
            gains.Enqueue((product, capacity + T.One), LevelOf(product, capacity + T.One));
        }

        for (; money > T.Zero && gains.TryDequeue(out var next, out level); money--)
        {
            gains.Enqueue((next.Product, next.Capacity + T.One), LevelOf(next.Product, next.Capacity + T.One));
        }

        return level;
    }

    private T Capacity(Real revenue, Real level, bool justBelow)
    {
        var near = revenue.Near * level.Near;
        var whole = Math.Floor(near * Filter.Above);
        var isOrdinary = near is > 1e-200 and < 1e12 && double.IsNormal(revenue.Near);
        if (isOrdinary && whole < near * Filter.Below)
        {
            return T.Min(T.CreateTruncating(whole), allMoney);
        }

        var (units, rest) = BigInteger.DivRem(
            revenue.Exact.Numerator * level.Exact.Numerator,
            revenue.Exact.Denominator * level.Exact.Denominator
        );
        return T.Min(T.CreateSaturating(justBelow && rest.IsZero ? units - 1 : units), allMoney);
    }
}
