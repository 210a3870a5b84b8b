using System.Runtime.CompilerServices;
using SellingInteractive.Model;

namespace SellingInteractive.Checking.Validity;

/// <summary>Which products give a buyer of whole units the most surplus.</summary>
/// <param name="market">The market.</param>
/// <param name="prices">None is negative.</param>
/// <param name="reach">A buyer considers the products that they can afford at these prices, which are mostly the same.</param>
internal sealed class UnitPreferences(Market market, PostedPrices prices, PostedPrices reach)
{
    private const int RowsAtOnce = 256;

    // A table of columns is read several times faster down them than across.
    private readonly bool _isPlainGrid = market.Values.Columns is not null && !market.HasBudgets;

    public UnitPreferences(Market market, PostedPrices prices)
        : this(market, prices, prices) { }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RoughChoice RoughChoiceAt(int row)
    {
        var near = prices.Near;
        var cap = PostedPrices.NearCap(market, row);
        var rough = new RoughChoiceBuilder();
        foreach (var wish in market.Values.Of(row))
        {
            if (reach.IsAffordable(row, wish.Product, cap))
            {
                rough.Add(wish.Product, wish.Cells!.Near(wish.Index), near[wish.Product]);
            }
        }

        return rough.Build();
    }

    /// <summary>The rough choice of each of the rows, in their order.</summary>
    public IEnumerable<(int Row, RoughChoice Choice)> RoughChoicesAt(IEnumerable<int> rows) =>
        _isPlainGrid ? RoughChoicesByColumn(rows) : rows.Select(row => (row, RoughChoiceAt(row)));

    /// <summary>
    /// Fills the list with the best products whose surplus is 0 or more. True if it is above 0, so that the buyer is eager.
    /// </summary>
    public bool FindBest(int row, RoughChoice rough, List<int> best)
    {
        best.Clear();
        var cap = PostedPrices.NearCap(market, row);
        var leader = default(Wish);
        foreach (var wish in market.Values.Of(row))
        {
            var mayLead = wish.Near - prices.Near[wish.Product] >= rough.Surplus - rough.Doubt;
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

    private IEnumerable<(int Row, RoughChoice Choice)> RoughChoicesByColumn(IEnumerable<int> rows)
    {
        var roughChoices = new RoughChoiceBuilder[RowsAtOnce];
        foreach (var chunk in rows.Chunk(RowsAtOnce))
        {
            AddColumns(chunk, roughChoices.AsSpan(0, chunk.Length));
            for (var at = 0; at < chunk.Length; at++)
            {
                yield return (chunk[at], roughChoices[at].Build());
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddColumns(int[] rows, Span<RoughChoiceBuilder> roughChoices)
    {
        roughChoices.Fill(new RoughChoiceBuilder());
        var columns = market.Values.Columns!;
        for (var product = 0; product < columns.Length; product++)
        {
            var column = columns[product];
            var price = prices.Near[product];
            for (var at = 0; at < rows.Length; at++)
            {
                if (!column.IsZero(rows[at]))
                {
                    roughChoices[at].Add(product, column.Near(rows[at]), price);
                }
            }
        }
    }
}
