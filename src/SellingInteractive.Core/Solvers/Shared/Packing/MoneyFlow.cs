using System.Numerics;
using System.Runtime.CompilerServices;

namespace SellingInteractive.Solvers.Shared.Packing;

/// <summary>Where tied money goes if buyers may split it: a maximum flow over the allowed edges, by Dinic's method.</summary>
internal sealed class MoneyFlow<T>
    where T : struct, IBinaryInteger<T>
{
    private readonly TieGraph<T> _graph;
    private readonly WorkMeter _work;
    private readonly int[] _owners;
    private readonly int[] _usedEdges;
    private readonly int[] _depths;
    private readonly int[] _cursors;

    /// <summary>Starts with each buyer whole, largest first, where there is most room.</summary>
    public MoneyFlow(TieGraph<T> graph, T[] capacities, WorkMeter work)
    {
        _graph = graph;
        _work = work;
        _owners = graph.Edges.Owners;
        Capacities = (T[])capacities.Clone();
        Loads = (T[])graph.Sure.Clone();
        _usedEdges = new int[graph.BuyerCount];
        _depths = new int[graph.ProductCount];
        _cursors = new int[graph.ProductCount];
        Flows = new T[graph.Products.Length];
        IsAllowed = new bool[graph.Products.Length];
        Array.Fill(IsAllowed, true);
        for (var buyer = graph.BuyerCount - 1; buyer >= 0; buyer--)
        {
            Add(Roomiest(buyer), graph.Budgets[buyer]);
        }

        work.Add(20 + (2 * Flows.Length));
    }

    public bool[] IsAllowed { get; }

    public T[] Flows { get; }

    public T[] Loads { get; }

    public T[] Capacities { get; }

    /// <summary>
    /// After a failed <see cref="Balance"/>: the oversold products and all that their money can reach. No set of them fits.
    /// </summary>
    public List<int> Overdemanded { get; } = [];

    public T Room(int product) => Capacities[product] - Loads[product];

    public bool IsSplit(int buyer) => _usedEdges[buyer] > 1;

    /// <summary>Largest budget first.</summary>
    public List<int> SplitBuyers()
    {
        List<int> split = [];
        int SplitBefore(int end) => _usedEdges.AsSpan(0, end).LastIndexOfAnyExcept(1);
        for (var buyer = SplitBefore(_usedEdges.Length); buyer >= 0; buyer = SplitBefore(buyer))
        {
            split.Add(buyer);
        }

        _work.Add((_usedEdges.Length / 16) + (4 * split.Count));
        return split;
    }

    /// <summary>The products that have some of these buyers' money, with repeats.</summary>
    public List<int> ProductsOf(List<int> buyers)
    {
        List<int> products = [];
        foreach (var buyer in buyers)
        {
            for (var edge = _graph.Starts[buyer]; edge < _graph.Starts[buyer + 1]; edge++)
            {
                if (!T.IsZero(Flows[edge]))
                {
                    products.Add(_graph.Products[edge]);
                }
            }
        }

        return products;
    }

    /// <summary>The edge with most of the buyer's money.</summary>
    public int MainEdge(int buyer)
    {
        var main = _graph.Starts[buyer];
        for (var edge = main + 1; edge < _graph.Starts[buyer + 1]; edge++)
        {
            main = Flows[edge] > Flows[main] ? edge : main;
        }

        return main;
    }

    public void Shift(int from, int to, T money)
    {
        Add(from, -money);
        Add(to, money);
    }

    /// <summary>The money stays only if the buyer has no other edge, and so is in place when this one is allowed again.</summary>
    public void Forbid(int edge)
    {
        IsAllowed[edge] = false;
        var other = T.IsZero(Flows[edge]) ? -1 : Roomiest(_owners[edge]);
        if (other >= 0)
        {
            Shift(edge, other, Flows[edge]);
        }
    }

    /// <summary>True if nothing is oversold afterwards. No product that had room or was full loses money.</summary>
    public bool Balance()
    {
        while (FindRoom())
        {
            for (var at = 0; at < Overdemanded.Count && _depths[Overdemanded[at]] == 0; at++)
            {
                MakeRoom(Overdemanded[at], T.Zero);
            }
        }

        return Overdemanded.Count == 0;
    }

    private int Roomiest(int buyer)
    {
        var best = -1;
        for (var edge = _graph.Starts[buyer]; edge < _graph.Starts[buyer + 1]; edge++)
        {
            best = IsAllowed[edge] && (best < 0 || Room(_graph.Products[edge]) > Room(_graph.Products[best])) ? edge : best;
        }

        return best;
    }

    private void Add(int edge, T change)
    {
        _usedEdges[_owners[edge]] -= T.IsZero(Flows[edge]) ? 0 : 1;
        Flows[edge] += change;
        _usedEdges[_owners[edge]] += T.IsZero(Flows[edge]) ? 0 : 1;
        Loads[_graph.Products[edge]] += change;
    }

    // Breadth first from the oversold products, until there is room enough for their excess. True if there is any.
    private bool FindRoom()
    {
        var excess = T.Zero;
        var room = T.Zero;
        var steps = _depths.Length / 2;
        var starts = _graph.Starts;
        var products = _graph.Products;
        Overdemanded.Clear();
        for (var product = 0; product < _depths.Length; product++)
        {
            _depths[product] = Loads[product] > Capacities[product] ? 0 : -1;
            _cursors[product] = 0;
            if (_depths[product] == 0)
            {
                Overdemanded.Add(product);
                excess -= Room(product);
            }
        }

        for (var next = 0; next < Overdemanded.Count && room < excess && Overdemanded.Count < _depths.Length; next++)
        {
            var edges = _graph.Edges.Of(Overdemanded[next]);
            for (var at = 0; at < edges.Length && Overdemanded.Count < _depths.Length; at++, steps++)
            {
                if (T.IsZero(Flows[edges[at]]))
                {
                    continue;
                }

                var buyer = _owners[edges[at]];
                for (var other = starts[buyer]; other < starts[buyer + 1]; other++, steps++)
                {
                    var product = products[other];
                    if (IsAllowed[other] && _depths[product] < 0)
                    {
                        _depths[product] = _depths[Overdemanded[next]] + 1;
                        Overdemanded.Add(product);
                        room = T.Min(excess, room + Room(product));
                    }
                }
            }
        }

        _work.Add(10 + steps);
        return room > T.Zero;
    }

    // Moves money one step deeper until the product has the room, smallest budget first, so that those who split are small.
    private void MakeRoom(int product, T wanted)
    {
        if (_depths[product] % 64 == 63 && !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            MakeRoomOnNewStack(product, wanted);
            return;
        }

        var edges = _graph.Edges.Of(product);
        for (ref var at = ref _cursors[product]; at < edges.Length; at++)
        {
            var edge = edges[at];
            var buyer = _owners[edges[at]];
            _work.Add(3);
            for (var other = _graph.Starts[buyer]; other < _graph.Starts[buyer + 1] && !T.IsZero(Flows[edge]); other++)
            {
                var next = _graph.Products[other];
                if (IsAllowed[other] && _depths[next] == _depths[product] + 1)
                {
                    var money = T.Min(wanted - Room(product), Flows[edge]);
                    if (Room(next) < money)
                    {
                        MakeRoom(next, money);
                    }

                    Shift(edge, other, T.Min(money, Room(next)));
                    if (Room(product) >= wanted)
                    {
                        return;
                    }
                }
            }
        }
    }

    // A chain of ties can run through all 20,000 products.
    private void MakeRoomOnNewStack(int product, T wanted) =>
        Task
            .Factory.StartNew(() => MakeRoom(product, wanted), default, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            .GetAwaiter()
            .GetResult();
}
