using SellingInteractive.Certifying;
using SellingInteractive.Model;

namespace SellingInteractive.Analysing;

/// <summary>Some of a row's buyers, who have one choice in a solution and another at other prices. Either may be no product.</summary>
internal readonly record struct Switching(int Row, int From, int To, long Buyers)
{
    /// <summary>In the market's order, with as few of a row's equal buyers moving as can be.</summary>
    public static List<Switching> Between(Solution solution, Demand demand)
    {
        var market = solution.Market;
        List<Switching> moves = [];
        for (var row = 0; row < market.BuyerCount; row++)
        {
            var from = solution.Bought(row);
            var to = Buying.Bought(demand.Choices, demand.Tally.PartSpends, row);
            if (solution.Allotment.Splits.ContainsKey(row) || demand.Allotment.Splits.ContainsKey(row))
            {
                moves.AddRange(OfSplitRow(row, solution.Allotment.Of(market, row), demand.Allotment.Of(market, row)));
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
