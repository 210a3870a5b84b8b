using System.Numerics;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Heuristics;

/// <summary>Prices, and a best choice at them for every party. Products may be oversold on the way, at a fine for each unit.</summary>
internal sealed class Standing<T>(Crowd<T> crowd)
    where T : struct, IBinaryInteger<T>
{
    private readonly ScaledGroup<T> _market = crowd.Market;

    public T[] Prices { get; } = new T[crowd.Market.Size];

    public long[] Loads { get; } = new long[crowd.Market.Size];

    public double[] Fines { get; } = new double[crowd.Market.Size];

    /// <summary>By party.</summary>
    public Pick<T>[] Picks { get; } = new Pick<T>[crowd.Parties.Length];

    public bool IsOversold(int product) => Loads[product] > _market.Stocks[product];

    public T Margin(int product) => Prices[product] - _market.Costs[product];

    public void Start(T[] prices)
    {
        prices.CopyTo(Prices, 0);
        Array.Clear(Loads);
        Array.Clear(Picks);
        for (var party = 0; party < Picks.Length; party++)
        {
            Loads[ScaledGroup<T>.Nothing] += crowd.Parties[party].Units;
            ChooseAgain(party);
        }
    }

    public void Move(int party, Pick<T> pick)
    {
        Loads[Picks[party].Product] -= crowd.Parties[party].Units;
        Loads[pick.Product] += crowd.Parties[party].Units;
        Picks[party] = pick;
    }

    public void ChooseAgain(int party) => Move(party, BestPick(party));

    /// <summary>Among equally good products, the party takes the one that gains the seller most.</summary>
    public Pick<T> BestPick(int party)
    {
        var (first, end, _, cap) = crowd.Parties[party];
        var best = default(Pick<T>);
        var bestSurplus = T.Zero;
        for (var option = first + 1; option < end; option++)
        {
            var product = crowd.Buyers.Products[option];
            var surplus = crowd.Buyers.Values[option] - Prices[product];
            var isBetter = surplus > bestSurplus || (surplus == bestSurplus && Brings(party, product) > Brings(party, best.Product));
            if (isBetter && Prices[product] <= cap)
            {
                best = new Pick<T>(product, crowd.Buyers.Values[option]);
                bestSurplus = surplus;
            }
        }

        return best;
    }

    /// <summary>What a product earns from a load, less the fine for what it oversells.</summary>
    public double Worth(int product, long load)
    {
        var oversold = Math.Max(0, load - _market.Stocks[product]);
        return (Margin(product).Roughly() * (load - oversold)) - (Fines[product] * oversold);
    }

    /// <summary>Null if a product is oversold.</summary>
    public T? Earnings() => Loads.Index().Any(load => IsOversold(load.Index)) ? null : Takings();

    /// <summary>The earnings if there were stock for all.</summary>
    public T Takings()
    {
        var earnings = T.Zero;
        for (var product = 1; product < Prices.Length; product++)
        {
            earnings += Margin(product).Times(Loads[product]);
        }

        return earnings;
    }

    private double Brings(int party, int product)
    {
        var units = crowd.Parties[party].Units;
        var others = Loads[product] - (Picks[party].Product == product ? units : 0);
        return Worth(product, others + units) - Worth(product, others);
    }
}

/// <summary>A product, and a party's value for it. The default is nothing.</summary>
internal readonly record struct Pick<T>(int Product, T Value);
