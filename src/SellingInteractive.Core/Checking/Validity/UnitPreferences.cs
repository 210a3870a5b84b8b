using System.Runtime.CompilerServices;
using SellingInteractive.Model;

namespace SellingInteractive.Checking.Validity;

/// <summary>Which products give a buyer of whole units the most surplus.</summary>
/// <param name="market">The market.</param>
/// <param name="prices">None is negative.</param>
/// <param name="reach">A buyer considers the products that they can afford at these prices, which are mostly the same.</param>
internal sealed class UnitPreferences(Market market, PriceTags prices, PriceTags reach)
{
    private const int RowsAtOnce = 256;

    // A table of columns is read several times faster down them than across.
    private readonly bool _isPlainGrid = market.Values.Columns is not null && !market.HasBudgets;

    public UnitPreferences(Market market, PriceTags prices)
        : this(market, prices, prices) { }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Glance GlanceAt(int row)
    {
        var near = prices.Near;
        var cap = PriceTags.NearCap(market, row);
        var glance = new GlanceBuilder();
        foreach (var wish in market.Values.Of(row))
        {
            if (reach.IsAffordable(row, wish.Product, cap))
            {
                glance.Add(wish.Product, wish.Cells!.Near(wish.Index), near[wish.Product]);
            }
        }

        return glance.Build();
    }

    /// <summary>A glance at each of the rows, in their order.</summary>
    public IEnumerable<(int Row, Glance Glance)> GlancesAt(IEnumerable<int> rows) =>
        _isPlainGrid ? GlancesByColumn(rows) : rows.Select(row => (row, GlanceAt(row)));

    /// <summary>
    /// Fills the list with the best products whose surplus is 0 or more. True if it is above 0, so that the buyer is eager.
    /// </summary>
    public bool FindBest(int row, Glance glance, List<int> best)
    {
        best.Clear();
        var cap = PriceTags.NearCap(market, row);
        var leader = default(Wish);
        foreach (var wish in market.Values.Of(row))
        {
            var mayLead = wish.Near - prices.Near[wish.Product] >= glance.Surplus - glance.Doubt;
            var order = mayLead && reach.IsAffordable(row, wish.Product, cap) ? prices.Compare(wish, leader) : -1;
            if (order > 0)
            {
                best.Clear();
                leader = wish;
            }

            if (order >= 0)
            {
                best.Add(wish.Product);
            }
        }

        return !leader.IsNone;
    }

    private IEnumerable<(int Row, Glance Glance)> GlancesByColumn(IEnumerable<int> rows)
    {
        var glances = new GlanceBuilder[RowsAtOnce];
        foreach (var chunk in rows.Chunk(RowsAtOnce))
        {
            AddColumns(chunk, glances.AsSpan(0, chunk.Length));
            for (var at = 0; at < chunk.Length; at++)
            {
                yield return (chunk[at], glances[at].Build());
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddColumns(int[] rows, Span<GlanceBuilder> glances)
    {
        glances.Fill(new GlanceBuilder());
        var columns = market.Values.Columns!;
        for (var product = 0; product < columns.Length; product++)
        {
            var column = columns[product];
            var price = prices.Near[product];
            for (var at = 0; at < rows.Length; at++)
            {
                if (!column.IsZero(rows[at]))
                {
                    glances[at].Add(product, column.Near(rows[at]), price);
                }
            }
        }
    }
}
