namespace SellingInteractive.Solving.ManyProducts.Ascending;

/// <summary>
/// Spots a buyer whom one ascent drives off the same product again and again. Restrictions can make two sets of products
/// overtake each other in steps as small as the gap between two value ratios, and only fixing that buyer's product ends it.
/// </summary>
internal sealed class Seesaw
{
    private const int MostDepartures = 24;

    private readonly Dictionary<int, int> _departures = [];

    /// <summary>An allowed edge of such a buyer, who has another allowed one.</summary>
    public int? Edge { get; private set; }

    public void Reset()
    {
        _departures.Clear();
        Edge = null;
    }

    public void CountDeparture(int edge)
    {
        if ((_departures[edge] = _departures.GetValueOrDefault(edge) + 1) > MostDepartures)
        {
            Edge ??= edge;
        }
    }
}
