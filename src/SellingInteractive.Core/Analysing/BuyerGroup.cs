using SellingInteractive.Numbers;

namespace SellingInteractive.Analysing;

/// <summary>Some buyers: how many, their money and the first few names.</summary>
internal sealed class BuyerGroup(Market market)
{
    private const int NamesListed = 3;

    private readonly List<(int Row, long Buyers)> _first = [];
    private readonly ExactSum _budget = new();

    public long Count { get; private set; }

    public Rational Budget => _budget.Total();

    /// <summary>A counted row reads "weekenders (25)".</summary>
    public string Names
    {
        get
        {
            var names = _first.ConvertAll(line =>
                market.Terms.Count(line.Row) == 1 ? market.Names[line.Row] : $"{market.Names[line.Row]} ({Readable.Count(line.Buyers)})"
            );
            var unnamed = Count - _first.Sum(line => line.Buyers);
            return Readable.List(unnamed == 0 ? names : [.. names, $"{Readable.Count(unnamed)} more"]);
        }
    }

    /// <summary>The buyers who get a product, or nothing, in the rows that pass the test if there is one.</summary>
    public static BuyerGroup Taking(Solution solution, int product, Func<int, bool>? belongs = null)
    {
        var group = new BuyerGroup(solution.Market);
        foreach (var line in solution.Lines)
        {
            if (line.Product == product && (belongs is null || belongs(line.Row)))
            {
                group.Add(line.Row, line.Count);
            }
        }

        return group;
    }

    public static BuyerGroup Of(Market market, Func<int, bool> belongs)
    {
        var group = new BuyerGroup(market);
        for (var row = 0; row < market.BuyerCount; row++)
        {
            if (belongs(row))
            {
                group.Add(row);
            }
        }

        return group;
    }

    public static BuyerGroup Of(Market market, IEnumerable<Switching> moves)
    {
        var group = new BuyerGroup(market);
        foreach (var move in moves)
        {
            group.Add(move.Row, move.Buyers);
        }

        return group;
    }

    public void Add(int row, long buyers = 1)
    {
        _budget.Add(market.Budgets, row);
        Count += buyers;
        if (_first.Count > 0 && _first[^1].Row == row)
        {
            _first[^1] = (row, _first[^1].Buyers + buyers);
        }
        else if (_first.Count < NamesListed)
        {
            _first.Add((row, buyers));
        }
    }
}
