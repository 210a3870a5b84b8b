using SellingInteractive.Numbers;

namespace SellingInteractive.Analysing;

/// <summary>Some buyers: how many, their money and the first few names.</summary>
internal sealed class BuyerGroup(Market market)
{
    private const int NamesListed = 3;

    private readonly List<int> _first = [];
    private readonly ExactSum _budget = new();

    public int Count { get; private set; }

    public Rational Budget => _budget.Total();

    public string Names => Readable.List(_first.Select(row => market.Names[row]), Count);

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

    public void Add(int row)
    {
        _budget.Add(market.Budgets, row);
        if (Count++ < NamesListed)
        {
            _first.Add(row);
        }
    }
}
