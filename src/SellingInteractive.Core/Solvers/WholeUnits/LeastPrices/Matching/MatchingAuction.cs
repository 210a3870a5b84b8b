using System.Runtime.CompilerServices;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.WholeUnits.LeastPrices.Matching;

/// <summary>
/// Problem: a matching of buyers to items with the most weight. Promise: each round ends within its slack, for each pair, of the most;
/// that is in floating point, so a caller must verify it. Cost: some bids for each buyer in a round, if each has a few times less slack
/// than the last. Source: the forward and reverse auction of Bertsekas and Castañon (1992).
/// </summary>
internal sealed class MatchingAuction(Bidders buyers, int itemCount, WorkMeter work)
{
    public const int Unmatched = -1;

    private const int StepsPerBid = 30;

    private readonly double[] _surpluses = new double[Bidders.Padded(buyers.Count)];
    private readonly Queue<int> _waiting = [];
    private Bidders? _items;

    /// <summary>By item; 0 for one that is unmatched.</summary>
    public double[] Prices { get; } = new double[Bidders.Padded(itemCount)];

    public int[] ItemOf { get; } = new int[buyers.Count];

    public int[] BuyerOf { get; } = new int[itemCount];

    /// <summary>Matches everyone anew, from the last round's prices.</summary>
    /// <exception cref="TimeoutException">The time is up.</exception>
    public void Round(double slack)
    {
        Array.Fill(ItemOf, Unmatched);
        Array.Fill(BuyerOf, Unmatched);
        for (var buyer = 0; buyer < ItemOf.Length; buyer++)
        {
            _waiting.Enqueue(buyer);
        }

        Bid(buyers, _surpluses, ItemOf, Prices, BuyerOf, slack);

        // An item that the last round left too dear bids for buyers in the same way. That takes no buyer's match away.
        for (var item = 0; item < BuyerOf.Length; item++)
        {
            if (BuyerOf[item] == Unmatched && Prices[item] > 0)
            {
                _waiting.Enqueue(item);
            }
        }

        if (_waiting.Count > 0)
        {
            Bid(_items ??= buyers.Reversed(), Prices, BuyerOf, _surpluses, ItemOf, slack);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Bid(Bidders bidders, double[] shares, int[] mates, double[] targetShares, int[] targetMates, double slack)
    {
        while (_waiting.TryDequeue(out var bidder))
        {
            work.Add(StepsPerBid);
            var (best, second, edge) = bidders.Scan(bidder, targetShares);
            if (best <= slack)
            {
                shares[bidder] = 0;
                continue;
            }

            var target = bidders.Target(edge);
            shares[bidder] = double.MaxNative(0, second - slack);
            targetShares[target] = bidders.Weight(edge) - shares[bidder];
            var outbid = targetMates[target];
            targetMates[target] = bidder;
            mates[bidder] = target;
            if (outbid != Unmatched)
            {
                mates[outbid] = Unmatched;
                _waiting.Enqueue(outbid);
            }
        }
    }
}
