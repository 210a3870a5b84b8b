using SellingInteractive.Certifying;
using SellingInteractive.Model;

namespace SellingInteractive.Analysing;

/// <summary>Some of a row's buyers, who have one choice in a solution and another at other prices. Either may be no product.</summary>
internal readonly record struct Switching(int Row, int From, int To, long Buyers)
{
    /// <summary>In the market's order, with as few of a row's equal buyers moving as can be.</summary>
    public static List<Switching> Between(Solution solution, Demand demand) =>
        Between(
            solution.Market,
            new Demand(solution.Choices, solution.Tally, IsDecided: true) { Splits = solution.Allotment.Splits },
            demand
        );

    /// <inheritdoc cref="Between(Solution, Demand)"/>
    public static List<Switching> Between(Market market, Demand before, Demand after)
    {
        List<Switching> moves = [];
        for (var row = 0; row < market.BuyerCount; row++)
        {
            var from = Buying.Bought(before.Choices, before.Tally.PartSpends, row);
            var to = Buying.Bought(after.Choices, after.Tally.PartSpends, row);
            if (before.Splits.ContainsKey(row) || after.Splits.ContainsKey(row))
            {
                moves.AddRange(OfSplitRow(row, before.Allotment.Of(market, row), after.Allotment.Of(market, row)));
            }
            else if (from != to)
            {
                moves.Add(new Switching(row, from, to, market.Terms.Count(row)));
            }
        }

        return moves;
    }

    private static IEnumerable<Switching> OfSplitRow(int row, Portion[] before, Portion[] after)
    {
        static long Taking(Portion[] shares, int product) => Array.Find(shares, share => share.Product == product).Buyers;
        var arriving = Array.ConvertAll(after, share => share.Buyers - Taking(before, share.Product));
        foreach (var share in before)
        {
            var leaving = share.Buyers - Taking(after, share.Product);
            for (var place = 0; place < after.Length; place++)
            {
                var moving = Math.Min(leaving, arriving[place]);
                if (moving > 0)
                {
                    leaving -= moving;
                    arriving[place] -= moving;
                    yield return new Switching(row, share.Product, after[place].Product, moving);
                }
            }
        }
    }
}
