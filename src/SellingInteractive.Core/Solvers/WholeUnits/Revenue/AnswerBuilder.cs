using System.Numerics;
using SellingInteractive.Model;
using SellingInteractive.Solvers.WholeUnits.Allocation;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;
using SellingInteractive.Solvers.WholeUnits.Revenue.Evaluation;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue;

/// <summary>Writes the groups' answers as prices and choices of the market.</summary>
internal sealed class AnswerBuilder(Market market)
{
    private readonly AllotmentBuilder _allotment = new(market);

    public Rational[] Prices { get; } = new Rational[market.ProductCount];

    public Allotment Allotment => _allotment.Build();

    public void Add<T>(ProductGroup part, ScaledGroup<T> scaled, GroupAnswer<T> answer, GroupScaler<T> scaler)
        where T : struct, IBinaryInteger<T>
    {
        int[] products = [Market.NoProduct, .. part.Products];
        var tied = scaled.Buyers.Blank();
        var fates = new int[part.Buyers.Count];
        new BuyerPresolve<T>(scaled).Narrow(scaled.Buyers, Domain<T>.Box(answer.Prices, answer.Prices), tied, fates);
        var sells = Array.ConvertAll(tied.Settled, units => units > 0);
        var portions = new Stack<Portion>[tied.Count];
        for (var kind = 0; kind < tied.Count; kind++)
        {
            // "Nothing" is the first option, and so goes to the last rows.
            portions[kind] = [];
            for (var option = tied.Starts[kind]; option < tied.Starts[kind + 1]; option++)
            {
                if (answer.Flows[option] > 0)
                {
                    sells[tied.Products[option]] = true;
                    portions[kind].Push(new Portion(products[tied.Products[option]], answer.Flows[option] / tied.Units[kind]));
                }
            }
        }

        foreach (var (row, fate) in part.Buyers.Zip(fates))
        {
            if (fate < 0)
            {
                _allotment.Serve(row, products[~fate]);
            }
            else
            {
                _allotment.Serve(row, portions[fate]);
            }
        }

        // Any price that sells nothing would do as well. The highest leaves least doubt, and does not depend on the search.
        T[] raised = [.. answer.Prices.Select((price, product) => sells[product] ? price : scaled.Allowed[product].Highest)];
        var prices = scaled.Relations.Lowered(raised) ?? answer.Prices;
        for (var product = 1; product < products.Length; product++)
        {
            Prices[products[product]] = scaler.ToMoney(prices[product]);
        }
    }
}
