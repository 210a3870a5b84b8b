using System.Numerics;
using SellingInteractive.Model;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;
using SellingInteractive.Solvers.WholeUnits.Revenue.Evaluation;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue;

/// <summary>
/// Writes the groups' offers as prices and choices of the market. Equal buyers get their seats in the order of their lines.
/// </summary>
internal sealed class AnswerBuilder(Market market)
{
    private readonly short[] _choices = [.. Enumerable.Repeat(Market.NoProduct, market.BuyerCount)];
    private readonly Dictionary<int, Portion[]> _splits = [];

    public Rational[] Prices { get; } = new Rational[market.ProductCount];

    public Allotment Allotment => new(_choices, _splits);

    public void Add<T>(ProductGroup part, ScaledGroup<T> scaled, GroupAnswer<T> answer, GroupScaler<T> scaler)
        where T : struct, IBinaryInteger<T>
    {
        int[] products = [Market.NoProduct, .. part.Products];
        var tied = scaled.Buyers.Blank();
        var fates = new int[part.Buyers.Count];
        new BuyerPresolve<T>(scaled).Narrow(scaled.Buyers, Domain<T>.Box(answer.Prices, answer.Prices), tied, fates);
        var sells = Array.ConvertAll(tied.Settled, units => units > 0);
        long[] seats = [.. answer.Seats];
        List<Portion> portions = [];
        for (var index = 0; index < fates.Length; index++)
        {
            var row = part.Buyers[index];
            if (fates[index] < 0)
            {
                _choices[row] = (short)products[~fates[index]];
                continue;
            }

            // "Nothing" is the first option, and goes to the last lines.
            portions.Clear();
            var units = market.Terms.Units(row);
            var waiting = market.Terms.Count(row);
            for (var option = tied.Starts[fates[index] + 1] - 1; waiting > 0; option--)
            {
                var buyers = Math.Min(waiting, seats[option] / units);
                seats[option] -= buyers * units;
                waiting -= buyers;
                sells[tied.Products[option]] |= buyers > 0;
                portions.Add(new Portion(products[tied.Products[option]], buyers));
            }

            Allotment.Record(_choices, _splits, row, portions);
        }

        // Any price that sells nothing would do as well. This one leaves no doubt, and does not depend on the search.
        for (var product = 1; product < products.Length; product++)
        {
            Prices[products[product]] = scaler.ToMoney(sells[product] ? answer.Prices[product] : scaled.ChokePrices[product]);
        }
    }
}
