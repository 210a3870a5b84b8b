using System.Numerics;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Allocation;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Evaluation;

/// <summary>Hands the buyers who are tied at given prices to the flow and its search, and adds what the settled ones earn.</summary>
internal sealed class KindAllocator<T>
    where T : struct, IBinaryInteger<T>
{
    /// <summary>The nodes that are spent on prices which are only being tried, besides one for each tied kind.</summary>
    private const int BriefNodes = 16;

    private readonly T[] _prices;
    private readonly T _settledEarnings;
    private readonly Clock _clock;
    private readonly TransportProblem<T> _problem;
    private readonly MarginSearch<T> _search;

    /// <param name="group">The group.</param>
    /// <param name="kinds">Narrowed down to the prices. The settled buyers oversell nothing.</param>
    /// <param name="prices">Allowed prices.</param>
    /// <param name="clock">Ends the search.</param>
    public KindAllocator(ScaledGroup<T> group, BuyerKinds<T> kinds, T[] prices, Clock clock)
    {
        _prices = prices;
        _clock = clock;
        var rooms = new long[prices.Length];
        var margins = new T[prices.Length];
        for (var product = 0; product < prices.Length; product++)
        {
            rooms[product] = group.Stocks[product] - kinds.Settled[product];
            margins[product] = prices[product] - group.Costs[product];
            _settledEarnings += margins[product].Times(kinds.Settled[product]);
        }

        // Reversed, so that a sale that gains nothing still comes before no sale.
        int[] byMargin = [.. Enumerable.Range(0, margins.Length).Reverse().OrderByDescending(product => margins[product])];
        var starts = kinds.Starts[..(kinds.Count + 1)];
        var products = kinds.Products[..kinds.OptionCount];
        _problem = new(starts, products, kinds.Units[..kinds.Count], kinds.AllUnits[..kinds.Count], rooms, margins, byMargin);
        Flow = new TieFlow<T>(_problem, clock);
        _search = new MarginSearch<T>(Flow);
    }

    /// <summary>Its classes are the kinds, and its edges their options.</summary>
    public TieFlow<T> Flow { get; }

    /// <summary>False if the search ran out of effort or time.</summary>
    public bool IsDecided => _search.IsDecided;

    /// <summary>The most earnings if a buyer's units could be parted; null if the buyers would not fit even then.</summary>
    public T? Relax() => Flow.Fill(_problem.Rooms) ? _settledEarnings + _problem.Margin(Flow.Flows) : null;

    /// <summary>The best answer that earns more than <paramref name="toBeat"/>, or null. Call it once, and last.</summary>
    public GroupAnswer<T>? Search(T toBeat, long patience)
    {
        var mostNodes = (BriefNodes + _problem.Units.Length) * patience;
        var flows = _search.Run(toBeat - _settledEarnings, nodes => nodes == 0 || (nodes < mostNodes && !_clock.Expired));
        return flows is null ? null : new GroupAnswer<T>([.. _prices], _settledEarnings + _problem.Margin(flows), flows);
    }
}
