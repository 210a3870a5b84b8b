using System.Numerics;
using SellingInteractive.Model;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Allocation;

/// <summary>Where the buyers of one network go. It rounds the flow, and searches only where that oversells or loses margin.</summary>
internal sealed class NetworkAllocation
{
    /// <summary>The work of a node of the search, besides its flow.</summary>
    private const int StepsPerNode = 200;
    private const int StepsPerEdge = 20;

    private readonly TieNetwork _network;
    private readonly WorkMeter _work;
    private readonly TieFlow<BigInteger> _flow;

    // By edge, the units of whole buyers.
    private long[] _whole;

    /// <summary>Decides whether the buyers fit, unless the time runs out.</summary>
    public NetworkAllocation(TieNetwork network, WorkMeter work)
    {
        var problem = network.Problem;
        _network = network;
        _work = work;
        _flow = new TieFlow<BigInteger>(problem, work.Clock);
        var fitsIfParted = _flow.Fill(problem.UsableRooms()) && network.Rooms.Min() >= 0;
        if (fitsIfParted && _flow.PartedEdge() is null)
        {
            _whole = _flow.Flows;
            Fits = true;
            IsBest = true;
        }
        else if (fitsIfParted)
        {
            _whole = FlowRounding.Round(network, _flow.Flows);
            Fits = network.Holds(_whole) || FitEager();
            FlowRounding.TopUp(network, _whole);
            IsBest = Fits && problem.Margin(_whole) == problem.Margin(_flow.Flows);
        }
        else
        {
            var oversoldAlready = Enumerable.Range(0, network.Nothing).Where(product => network.Rooms[product] < 0);
            AddOverdemanded(_flow.Overdemanded().Union(oversoldAlready));
            _whole = FlowRounding.Round(network, Oversell());
        }
    }

    /// <inheritdoc cref="TieAllocation.Overdemanded"/>
    public List<int[]> Overdemanded { get; } = [];

    public bool Fits { get; }

    /// <summary>False when an allocation with more margin may exist.</summary>
    public bool IsBest { get; private set; }

    public int EdgeCount => _whole.Length;

    /// <summary>Searches for more margin, once the buyers fit. Returns the steps of work that it took.</summary>
    public long Improve(long effort)
    {
        var stepsBefore = _flow.Steps;
        var spent = 0L;
        bool MayGoOn(long nodes)
        {
            spent = _flow.Steps - stepsBefore + (nodes * (StepsPerNode + ((long)StepsPerEdge * EdgeCount)));
            return spent < effort && !_work.Clock.Expired;
        }

        var search = new MarginSearch<BigInteger>(_flow) { Rounding = RoundIfItFits, TriesMoreFirst = true };
        _whole = search.Run(_network.Problem.Margin(_whole), MayGoOn) ?? _whole;
        IsBest = search.IsDecided;
        return spent;
    }

    /// <summary>The class's first product is on top, and nothing at the bottom.</summary>
    public Stack<Portion> PortionsOf(int tied)
    {
        var problem = _network.Problem;
        var portions = new Stack<Portion>(1);
        for (var edge = _network.LastEdgeOf(tied); edge >= problem.Starts[tied]; edge--)
        {
            if (_whole[edge] > 0)
            {
                var product = problem.Products[edge] == _network.Nothing ? Market.NoProduct : _network.ProductIds[problem.Products[edge]];
                portions.Push(new Portion(product, _whole[edge] / problem.Units[tied]));
            }
        }

        return portions;
    }

    // Units that found no room go to the last product of their class.
    private long[] Oversell()
    {
        long[] flows = [.. _flow.Flows];
        foreach (var (tied, units) in _flow.Waiting.Index())
        {
            flows[_network.LastEdgeOf(tied)] += units;
        }

        return flows;
    }

    private bool FitEager()
    {
        _whole = FlowRounding.Round(_network, FlowRounding.OfEager(_network, _flow.Flows));
        if (_network.Holds(_whole))
        {
            return true;
        }

        try
        {
            var found = WholeFit.Find(_network, _work, out var overdemanded);
            overdemanded.ForEach(AddOverdemanded);
            _whole = found ?? _whole;
            return found is not null;
        }
        catch (TimeoutException)
        {
            return false;
        }
    }

    private long[]? RoundIfItFits(long[] flows)
    {
        var whole = FlowRounding.Round(_network, flows);
        FlowRounding.TopUp(_network, whole);
        return _network.Holds(whole) ? whole : null;
    }

    private void AddOverdemanded(IEnumerable<int> places) => Overdemanded.Add([.. places.Select(place => _network.ProductIds[place])]);
}
