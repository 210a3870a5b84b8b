using System.Numerics;
using SellingInteractive.Numbers;
using SellingInteractive.Proofs;

namespace SellingInteractive.Checking.Budgets.Packing;

/// <summary>Finds the moves of a refutation. It is not trusted: its moves are replayed.</summary>
internal interface IRefuter
{
    IReadOnlyList<Move> Refute<T>(CheckerDomain<T> domain)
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
    public static List<int> Run<T>(CheckerDomain<T> domain, IReadOnlyList<Move> moves, Func<string, Exception> fault)
        where T : struct, IBinaryInteger<T>
    {
        var graph = domain.Graph;
        var binOf = graph.Products.Index().ToDictionary(product => product.Item.Index, product => product.Index);
        var itemOf = graph.Rows.Index().ToDictionary(item => item.Item, item => item.Index);
        var whole = domain;
        var supposed = new Stack<(CheckerDomain<T> Before, Action<CheckerDomain<T>> Deny)>();
        foreach (var (index, move) in moves.Index().TakeWhile(_ => !whole.IsRefuted))
        {
            Exception Fault(string cause) => fault($"move {Readable.Count(index + 1)} {cause}");
            int Bin() => binOf.TryGetValue(move.Product ?? -1, out var bin) ? bin : throw Fault("names no product that rises");
            int Item() => itemOf.TryGetValue(move.Buyer ?? -1, out var item) ? item : throw Fault("names no buyer who is tied");
            void Suppose(Action<CheckerDomain<T>> affirm, Action<CheckerDomain<T>> deny)
            {
                supposed.Push((domain, deny));
                var isTooDeep = supposed.Count * Weight(graph) > MostEdgesKept;
                domain = isTooDeep ? throw Fault("supposes too much at once to be checked in bounded memory") : domain.Copy();
                affirm(domain);
            }

            switch (move?.Kind)
            {
                case MoveKind.Includes:
                    Suppose(branch => branch.Require(Bin()), branch => branch.Exclude(Bin()));
                    break;
                case MoveKind.Takes:
                    var edge = graph.Bins.IndexOf(Bin(), graph.Starts[Item()], graph.Starts[Item() + 1] - graph.Starts[Item()]);
                    Suppose(
                        branch => branch.Take(edge >= 0 ? edge : throw Fault("names no best product of its buyer")),
                        branch => branch.Forbid(edge)
                    );
                    break;
                case MoveKind.CountsHeads:
                    domain.CountHeads(domain.Money(Item()));
                    break;
                case MoveKind.Searched:
                    domain.Exclude(Bin());
                    break;
                default:
                    throw Fault("is of no known kind");
            }

            while (domain.IsRefuted && supposed.TryPop(out var last))
            {
                domain = last.Before;
                last.Deny(domain);
            }
        }

        return whole.IsRefuted ? [] : [.. graph.Products.Where((_, bin) => whole.IsIn(bin)).Select(product => product.Index)];
    }

    /// <summary>The memory of one copy of a set, in edges with short amounts of money.</summary>
    public static long Weight(CheckerTieGraph graph) =>
        Math.Max(LeastWeight, (graph.Bins.Count + graph.Products.Length) * (1 + (graph.AllUnits.GetBitLength() / 64)));
}
