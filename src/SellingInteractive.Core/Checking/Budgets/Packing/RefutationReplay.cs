using System.Numerics;
using SellingInteractive.Numbers;
using SellingInteractive.Proofs;

namespace SellingInteractive.Checking.Budgets.Packing;

/// <summary>Finds the moves of a refutation. It is not trusted: its moves are replayed.</summary>
internal interface IRefuter
{
    IReadOnlyList<Move> Refute<T>(CheckerDomain<T> candidate)
        where T : struct, IBinaryInteger<T>;
}

/// <summary>
/// Follows the moves of a refutation. A move that supposes something is denied as soon as the moves after it have refuted it.
/// </summary>
internal static class RefutationReplay
{
    // Each open supposition keeps a copy of the set, so this bounds the memory to some hundred megabytes.
    public const long MostEdgesKept = 20_000_000;

    private const long LeastWeight = 2_000;

    /// <summary>Returns the products, by their index in the market, that the moves do not rule out.</summary>
    public static List<int> Run<T>(CheckerDomain<T> candidate, IReadOnlyList<Move> moves, Func<string, Exception> fault)
        where T : struct, IBinaryInteger<T>
    {
        var lots = candidate.Graph;
        var placeOf = lots.Products.Index().ToDictionary(product => product.Item.Index, product => product.Index);
        var lotOf = lots.Rows.Index().ToDictionary(lot => lot.Item, lot => lot.Index);
        var whole = candidate;
        var supposed = new Stack<(CheckerDomain<T> Before, Action<CheckerDomain<T>> Deny)>();
        foreach (var (index, move) in moves.Index().TakeWhile(_ => !whole.IsRefuted))
        {
            Exception Fault(string cause) => fault($"move {Readable.Count(index + 1)} {cause}");
            int Place() => placeOf.TryGetValue(move.Product ?? -1, out var place) ? place : throw Fault("names no product that rises");
            int Lot() => lotOf.TryGetValue(move.Buyer ?? -1, out var lot) ? lot : throw Fault("names no buyer who is tied");
            void Suppose(Action<CheckerDomain<T>> affirm, Action<CheckerDomain<T>> deny)
            {
                supposed.Push((candidate, deny));
                var isTooDeep = supposed.Count * Weight(lots) > MostEdgesKept;
                candidate = isTooDeep ? throw Fault("supposes too much at once to be checked in bounded memory") : candidate.Copy();
                affirm(candidate);
            }

            switch (move?.Kind)
            {
                case MoveKind.Includes:
                    Suppose(set => set.Require(Place()), set => set.Strike(Place()));
                    break;
                case MoveKind.Takes:
                    var edge = lots.Places.IndexOf(Place(), lots.Starts[Lot()], lots.Starts[Lot() + 1] - lots.Starts[Lot()]);
                    Suppose(set => set.Take(edge >= 0 ? edge : throw Fault("names no best product of its buyer")), set => set.Forbid(edge));
                    break;
                case MoveKind.CountsHeads:
                    candidate.CountHeads(candidate.Money(Lot()));
                    break;
                case MoveKind.Searched:
                    candidate.Strike(Place());
                    break;
                default:
                    throw Fault("is of no known kind");
            }

            while (candidate.IsRefuted && supposed.TryPop(out var last))
            {
                candidate = last.Before;
                last.Deny(candidate);
            }
        }

        return whole.IsRefuted ? [] : [.. lots.Products.Where((_, place) => whole.IsIn(place)).Select(product => product.Index)];
    }

    /// <summary>The memory of one copy of a set, in edges with short amounts of money.</summary>
    public static long Weight(CheckerTieGraph lots) =>
        Math.Max(LeastWeight, (lots.Places.Count + lots.Products.Length) * (1 + (lots.AllUnits.GetBitLength() / 64)));
}
