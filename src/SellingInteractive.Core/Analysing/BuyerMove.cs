using SellingInteractive.Numbers;

namespace SellingInteractive.Analysing;

/// <summary>How one buyer fares from one solution to another.</summary>
/// <param name="RowBefore">Below 0 for a buyer who is absent from the first market.</param>
/// <param name="RowAfter">Below 0 for a buyer who is absent from the second.</param>
/// <param name="NearGain">The change in utility, in floating point, for ranking.</param>
/// <param name="Sign">The exact sign of that change.</param>
/// <param name="Switches">True when the buyer is in both, and buys something else.</param>
internal readonly record struct BuyerMove(int RowBefore, int RowAfter, float NearGain, sbyte Sign, bool Switches)
{
    /// <summary>Leaves out the buyers for whom nothing changes, and counts the others in <paramref name="people"/>.</summary>
    public static List<BuyerMove> Between(Solution before, Solution after, Fortunes people)
    {
        var (first, second) = (before.Market, after.Market);
        var places = second
            .Products.Index()
            .ToDictionary(product => product.Item.Name, product => product.Index, StringComparer.OrdinalIgnoreCase);
        int[] matches = [.. first.Products.Select(product => places.GetValueOrDefault(product.Name, int.MaxValue))];
        bool[] keepsPrice =
        [
            .. matches.Select(
                (match, product) => match < second.ProductCount && before.Products[product].Price == after.Products[match].Price
            ),
        ];
        double Had(int row) => before.NearUtilityOfOne(row) * first.Terms.Count(row);
        double Has(int row) => after.NearUtilityOfOne(row) * second.Terms.Count(row);

        // A surplus is a difference, whose floating point may have lost every digit.
        var canFilter = !first.WholeUnits && !second.WholeUnits;

        bool IsUntouched(int row, int other) =>
            before.Choices[row] is >= 0 and var product
            && first.WholeUnits == second.WholeUnits
            && first.Terms.Units(row) == second.Terms.Units(other)
            && first.Terms.Count(row) == second.Terms.Count(other)
            && keepsPrice[product]
            && matches[product] == after.Choices[other]
            && first.Budgets[row] == second.Budgets[other]
            && first.Values[row, product] == second.Values[other, matches[product]];

        int Sign(int row, int other, double had, double has) =>
            canFilter && double.IsNormal(had) && double.IsNormal(has) && Filter.Compare(has, had) is not 0 and var order ? order
            : IsUntouched(row, other) ? 0
            : Math.Sign(
                (after.UtilityOfOne(other) * second.Terms.Count(other)).CompareTo(before.UtilityOfOne(row) * first.Terms.Count(row))
            );

        int Matched(int product) => product < 0 ? product : matches[product];
        bool Switches(int row, int other) =>
            before.Allotment.Splits.ContainsKey(row) || after.Allotment.Splits.ContainsKey(other)
                ? !before
                    .Allotment.Of(first, row)
                    .Select(share => share with { Product = Matched(share.Product) })
                    .ToHashSet()
                    .SetEquals(after.Allotment.Of(second, other))
                : Matched(before.Bought(row)) != after.Bought(other);

        void CountPeople(int row, int other, int sign, bool switches)
        {
            var were = first.Terms.Count(row);
            var are = second.Terms.Count(other);
            var signOfOne = were == are ? sign : after.UtilityOfOne(other).CompareTo(before.UtilityOfOne(row));
            people.Gaining += signOfOne > 0 ? Math.Min(were, are) : 0;
            people.Losing += signOfOne < 0 ? Math.Min(were, are) : 0;
            people.New += Math.Max(are - were, 0);
            people.Gone += Math.Max(were - are, 0);
            if (switches)
            {
                people.Switching +=
                    were == 1 && are == 1
                        ? 1
                        : Fortunes.Switchers(
                            before.Allotment.Of(first, row).Select(share => (Matched(share.Product), share.Buyers)),
                            after.Allotment.Of(second, other).Select(share => ((int)share.Product, share.Buyers))
                        );
            }
        }

        var moves = new List<BuyerMove>();
        var isMatched = new bool[second.BuyerCount];
        for (var row = 0; row < first.BuyerCount; row++)
        {
            var isInPlace =
                row < second.BuyerCount && (first.Names == second.Names || first.Names.Text(row).SequenceEqual(second.Names.Text(row)));
            var other = isInPlace ? row : second.Names.IndexOf(first.Names[row]);
            var had = Had(row);
            if (other < 0)
            {
                people.Gone += first.Terms.Count(row);
                moves.Add(new BuyerMove(row, -1, (float)-had, (sbyte)-Math.Sign(had), Switches: false));
                continue;
            }

            isMatched[other] = true;
            var has = Has(other);
            var sign = Sign(row, other, had, has);
            var switches = Switches(row, other);
            CountPeople(row, other, sign, switches);
            if (sign != 0 || switches)
            {
                moves.Add(new BuyerMove(row, other, sign == 0 ? 0 : (float)(has - had), (sbyte)sign, switches));
            }
        }

        foreach (var row in Enumerable.Range(0, second.BuyerCount).Where(row => !isMatched[row]))
        {
            people.New += second.Terms.Count(row);
            moves.Add(new BuyerMove(-1, row, (float)Has(row), (sbyte)Math.Sign(Has(row)), Switches: false));
        }

        return moves;
    }
}
