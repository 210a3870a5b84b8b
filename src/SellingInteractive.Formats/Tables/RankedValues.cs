using SellingInteractive.Input;
using SellingInteractive.Numbers;
using SellingInteractive.Understanding;

namespace SellingInteractive.Tables;

/// <summary>Turns ranks into values on request, and tells when that may be wanted.</summary>
internal static class RankedValues
{
    private const int BuyersExamined = 200;

    public static MarketParts Apply(TableReader table, MarketParts parts)
    {
        var values = parts.Values;
        if (!table.Options.Ranks)
        {
            if (LookLikeRanks(table.Layout, parts))
            {
                table.Warn(
                    $"the values look like ranks, but were read with the highest as the best; if 1 is the best, "
                        + $"give {table.Options.Surface.Ranks()}"
                );
            }

            return parts;
        }

        // Some of the ranked products may have been left out.
        var count = Enumerable
            .Range(0, values.Rows)
            .SelectMany(row => values.Of(row))
            .Select(wish => wish.Value)
            .Append(values.Products)
            .Max();
        if (count > values.Products)
        {
            table.Warn(
                $"the ranks go up to {RationalText.Exact(count)} for {Readable.Count(values.Products, "product")}, "
                    + $"so rank 1 is worth {RationalText.Exact(count)}"
            );
        }

        return parts with
        {
            Values = ValueChanges.Map(values, (_, wish) => count + 1 - wish.Value),
        };
    }

    private static bool LookLikeRanks(TableLayout layout, MarketParts parts)
    {
        var (values, isTitled) = (
            parts.Values,
            layout
                .Titles.Where((_, column) => layout[column] is ColumnRole.Values or ColumnRole.ProductValues or ColumnRole.ProductNames)
                .Take(100)
                .Any(Vocabulary.SpeaksOfRanks)
        );
        var (examined, longest, areOrders) = (0, 0, true);
        for (var row = 0; row < values.Rows && examined < BuyersExamined; row++)
        {
            var (count, greatest, squares) = (0, 0.0, 0.0);
            foreach (var wish in values.Of(row))
            {
                if (!double.IsInteger(wish.Near))
                {
                    return false;
                }

                (count, greatest, squares) = (count + 1, Math.Max(greatest, wish.Near), squares + (wish.Near * wish.Near));
            }

            // The squares of 1 to n have this sum. A list of every product says nothing but its order.
            areOrders &=
                layout.Form == TableForm.Preferences
                    ? count == values.Products
                    : greatest == count && squares == count * (count + 1.0) * ((2 * count) + 1) / 6;
            if (!areOrders && !isTitled)
            {
                return false;
            }

            (examined, longest) = (examined + Math.Min(count, 1), Math.Max(longest, count));
        }

        return isTitled || (examined >= 3 && longest >= 3);
    }
}
