using System.Numerics;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Heuristics;

/// <summary>Prices, and a best choice at them for every cohort. Products may be oversold on the way, at a penalty for each unit.</summary>
internal sealed class AnnealingState<T>(Cohorts<T> cohorts)
    where T : struct, IBinaryInteger<T>
{
    private readonly ScaledGroup<T> _group = cohorts.Group;

    public T[] Prices { get; } = new T[cohorts.Group.Size];

    public long[] Loads { get; } = new long[cohorts.Group.Size];

    public double[] Penalties { get; } = new double[cohorts.Group.Size];

    /// <summary>By cohort.</summary>
    public Choice<T>[] Choices { get; } = new Choice<T>[cohorts.All.Length];

    public bool IsOversold(int product) => Loads[product] > _group.Stocks[product];

    public T Margin(int product) => Prices[product] - _group.Costs[product];

    public void Start(T[] prices)
    {
        prices.CopyTo(Prices, 0);
        Array.Clear(Loads);
        Array.Clear(Choices);
        for (var cohort = 0; cohort < Choices.Length; cohort++)
        {
            Loads[ScaledGroup<T>.Nothing] += cohorts.All[cohort].Units;
            ChooseAgain(cohort);
        }
    }

    public void Move(int cohort, Choice<T> choice)
    {
        Loads[Choices[cohort].Product] -= cohorts.All[cohort].Units;
        Loads[choice.Product] += cohorts.All[cohort].Units;
        Choices[cohort] = choice;
    }

    public void ChooseAgain(int cohort) => Move(cohort, BestChoice(cohort));

    /// <summary>Among equally good products, the cohort takes the one that gains the seller most.</summary>
    public Choice<T> BestChoice(int cohort)
    {
        var (first, end, _, cap) = cohorts.All[cohort];
        var best = default(Choice<T>);
        var bestSurplus = T.Zero;
        for (var option = first + 1; option < end; option++)
        {
            var product = cohorts.Buyers.Products[option];
            var surplus = cohorts.Buyers.Values[option] - Prices[product];
            var isBetter = surplus > bestSurplus || (surplus == bestSurplus && Brings(cohort, product) > Brings(cohort, best.Product));
            if (isBetter && Prices[product] <= cap)
            {
                best = new Choice<T>(product, cohorts.Buyers.Values[option]);
                bestSurplus = surplus;
            }
        }

        return best;
    }

    /// <summary>What a product earns from a load, less the penalty for what it oversells.</summary>
    public double Worth(int product, long load)
    {
        var oversold = Math.Max(0, load - _group.Stocks[product]);
        return (Margin(product).Roughly() * (load - oversold)) - (Penalties[product] * oversold);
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

    private double Brings(int cohort, int product)
    {
        var units = cohorts.All[cohort].Units;
        var others = Loads[product] - (Choices[cohort].Product == product ? units : 0);
        return Worth(product, others + units) - Worth(product, others);
    }
}

/// <summary>A product, and a cohort's value for it. The default is nothing.</summary>
internal readonly record struct Choice<T>(int Product, T Value);
