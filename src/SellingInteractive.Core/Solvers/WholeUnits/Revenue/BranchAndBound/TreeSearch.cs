using System.Numerics;
using SellingInteractive.Numbers;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;
using SellingInteractive.Solvers.WholeUnits.Revenue.Evaluation;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.BranchAndBound;

/// <summary>
/// Problem: the most that one group can earn. Promise: a true bound at any time, which meets the best answer in the end. Cost: exponential
/// in the products at worst. Source: branch and bound (Land and Doig, 1960), highest bound first. The nodes of one round are solved on all
/// cores and their results are taken in order, so the course of the search does not depend on the machine.
/// </summary>
internal sealed class TreeSearch<T>
    where T : struct, IBinaryInteger<T>
{
    /// <summary>
    /// With more products a branch gains nearly nothing, and the table of differences is large, so the domain stays one box.
    /// </summary>
    public const int MostProductsToBranch = 40;

    /// <summary>The sums of more pairs could overflow, and their linear program would be slow.</summary>
    private const int MostProductsToPair = 10;

    /// <summary>
    /// The linear program's work grows with the square of the pairs. With so many kinds for each, the bound by pair beats that by buyer.
    /// </summary>
    private const int KindsPerSquaredPair = 10;

    /// <summary>Enough to keep the cores busy, and few enough that a better answer is soon known to all.</summary>
    private const int NodesPerRound = 64;

    private readonly ScaledGroup<T> _group;
    private readonly BuyerKinds<T> _buyers;
    private readonly bool _usesPairs;
    private readonly Clock _clock;
    private readonly NodeSolver<T>?[] _solvers;
    private readonly NodeQueue<T> _queue;
    private EvidenceSlot? _root = new();

    /// <summary>Bounds the root whatever the time, since that gives the first bound.</summary>
    public TreeSearch(ScaledGroup<T> group, BuyerKinds<T> buyers, GroupAnswer<T> first, bool insistsOnPairs, int cores, Clock clock)
    {
        _group = group;
        _buyers = buyers;
        _queue = new NodeQueue<T>(buyers);
        _clock = clock;
        _solvers = new NodeSolver<T>?[cores];
        _usesPairs = group.Size - 1 <= MostProductsToPair && (insistsOnPairs || buyers.Count >= KindsThatSuitPairs(group));
        Best = first;

        var everything = group.HighestChokePrice.Times(group.Stocks[ScaledGroup<T>.Nothing]);
        var root = new Node<T>(group.AllPrices(asBox: !Branches), buyers, _root, everything);
        Take(Solver(0).SolveRoot(root, first.Earnings));
    }

    public GroupAnswer<T> Best { get; private set; }

    public bool Branches => _group.Size - 1 <= MostProductsToBranch;

    public bool IsProven => Bound == Best.Earnings;

    public T Bound => T.Max(Best.Earnings, _group.Earnings.AtOrBelow(_queue.HighestBound));

    public long Work { get; private set; }

    /// <summary>About how many amounts the evidence holds.</summary>
    public long Written
    {
        get => _root is null ? 0 : field;
        private set;
    }

    /// <summary>About how many options the checker will have to look at.</summary>
    public long ToCheck
    {
        get => _root is null ? 0 : field;
        private set;
    }

    public void Consider(GroupAnswer<T>? answer)
    {
        if (answer?.Earnings > Best.Earnings)
        {
            Best = answer;
        }
    }

    /// <summary>Frees the evidence. The bound is then the search's own word.</summary>
    public void Forget() => _root = null;

    public TreeStep[] Steps() => _root?.DepthFirst() ?? [new SearchedStep(BigInteger.CreateChecked(Bound))];

    public void Round()
    {
        var nodes = NextNodes();
        var results = new NodeResult<T>[nodes.Count];
        var best = Best.Earnings;
        var taken = -1;
        Blocks.Map(Math.Min(_solvers.Length, nodes.Count), 1, (core, _) =>
        {
            for (var next = Interlocked.Increment(ref taken); next < nodes.Count; next = Interlocked.Increment(ref taken))
            {
                results[next] = _clock.Expired ? new NodeResult<T> { Children = [nodes[next]] } : Solver(core).Solve(nodes[next], best);
            }

            return core;
        });
        Array.ForEach(results, Take);
    }

    private static long KindsThatSuitPairs(ScaledGroup<T> group)
    {
        var pairs = group.Size * (group.Size - 1) / 2;
        return KindsPerSquaredPair * pairs * pairs;
    }

    private NodeSolver<T> Solver(int core) => _solvers[core] ??= new NodeSolver<T>(_group, _buyers, _usesPairs, _clock);

    private List<Node<T>> NextNodes()
    {
        List<Node<T>> nodes = [];
        while (nodes.Count < NodesPerRound && _queue.Next() is { } waiting)
        {
            if (waiting.Bound >= Best.Earnings + _group.Earnings.Step)
            {
                nodes.Add(waiting);
            }
        }

        return nodes;
    }

    private void Take(NodeResult<T> result)
    {
        Consider(result.Answer);
        Work += result.Work;
        Written += result.Written;
        ToCheck += result.ToCheck;
        Array.ForEach(result.Children, _queue.Add);
    }
}
