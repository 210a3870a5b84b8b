using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Tables.Detection;
using SellingInteractive.Tables.Planning;

namespace SellingInteractive.Tables.Validation;

/// <summary>Turns ranks into values on request, and tells when that may be wanted.</summary>
internal static class RankedValues
{
    private const int BuyersExamined = 200;

    public static MarketParts Apply(Plan plan, MarketParts parts, List<Remark> warnings)
    {
        if (plan.Options.Ranks)
        {
            return parts with { Values = Turned(parts.Values, warnings) };
        }

        if (LookLikeRanks(plan, parts.Values))
        {
            warnings.Add(
                new(
                    "the values look like ranks, but were read with the highest as the best",
                    $"if 1 is the best, give {plan.Surface.Ranks()}"
                )
            );
        }

        return parts;
    }

    // Some of the ranked products may have been left out.
    private static ValueTable Turned(ValueTable values, List<Remark> warnings)
    {
        var count = Enumerable
            .Range(0, values.Rows)
            .SelectMany(row => values.Of(row))
            .Select(wish => wish.Value)
            .Append(values.Products)
            .Max();
        if (count > values.Products)
        {
            var most = RationalText.Exact(count);
            warnings.Add($"the ranks go up to {most} for {Readable.Count(values.Products, "product")}, so rank 1 is worth {most}");
        }

        return ValueChanges.Map(values, (_, wish) => count + 1 - wish.Value);
    }

    private static bool LookLikeRanks(Plan plan, ValueTable values)
    {
        var isTitled = plan.ValueTitles.Any(Vocabulary.SpeaksOfRanks);
        var examined = 0;
        var longest = 0;
        for (var row = 0; row < values.Rows && examined < BuyersExamined; row++)
        {
            var ranks = default(Series);
            foreach (var wish in values.Of(row))
            {
                ranks = ranks.Plus(wish.Near);
                if (!double.IsInteger(wish.Near))
                {
                    return false;
                }
            }

            // The squares of 1 to n have this sum. A list of every product says nothing but its order.
            var count = ranks.Count;
            var isOrder = ranks.Greatest == count && ranks.Squares == count * (count + 1.0) * ((2 * count) + 1) / 6;
            if (!isTitled && !(plan.Form == TableForm.Preferences ? count == values.Products : isOrder))
            {
                return false;
            }

            examined += Math.Min(count, 1);
            longest = Math.Max(longest, count);
        }

        return isTitled || (examined >= 3 && longest >= 3);
    }
}
