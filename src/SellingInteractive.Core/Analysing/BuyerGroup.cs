using SellingInteractive.Numbers;

namespace SellingInteractive.Analysing;

/// <summary>Some buyers: how many, their money and their names if they are few.</summary>
internal sealed class BuyerGroup(Market market)
{
    private const int NamesListed = 3;

    private readonly List<int> _first = [];
    private readonly ExactSum _budget = new();

    public long Count { get; private set; }

    public Rational Budget => _budget.Total();

    /// <summary>Null unless each is one person and all can be named, since the first few of many tell the reader nothing.</summary>
    public string? Names =>
        Count <= NamesListed && _first.TrueForAll(row => market.Terms.Count(row) == 1)
            ? Readable.List(_first.Select(row => market.Names[row]))
            : null;

    /// <summary>The names, or else how many they are, with the name of their group if they have one.</summary>
    public string Who => Names ?? Readable.Count(Count, "buyer") + (_first is [var only] ? $" in the group {market.Names[only]}" : "");

    /// <summary>To follow their number.</summary>
    public string AfterColon => Names is { } names ? $": {names}" : "";

    /// <inheritdoc cref="AfterColon"/>
    public string InBrackets => Names is { } names ? $" ({names})" : "";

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
        if (_first.Count < NamesListed && !_first.Contains(row))
        {
            _first.Add(row);
        }
    }
}
