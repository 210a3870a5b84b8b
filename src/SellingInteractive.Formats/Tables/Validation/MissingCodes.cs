using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Tables.Planning;

namespace SellingInteractive.Tables.Validation;

/// <summary>Warns of a number such as 999 among scores, which codebooks use for a missing answer.</summary>
internal static class MissingCodes
{
    private const int BuyersExamined = 10_000;
    private const int GreatestScore = 100;
    private const int FewestScores = 5;

    // A code is at least this many times the greatest score.
    private const int Gap = 7;

    public static Remark[] Warning(Plan plan, ValueTable values)
    {
        var codes = new List<int>();
        var scores = 0;
        var greatest = 0.0;
        for (var row = 0; row < Math.Min(values.Rows, BuyersExamined); row++)
        {
            foreach (var wish in values.Of(row))
            {
                if (wish.Near is 77 or 88 or 97 or 98 or 99 or 777 or 888 or 997 or 998 or 999 or 9998 or 9999 or 99999)
                {
                    codes.Add((int)wish.Near);
                }
                else if (wish.Near > GreatestScore)
                {
                    return [];
                }
                else
                {
                    scores++;
                    greatest = Math.Max(greatest, wish.Near);
                }
            }
        }

        codes.RemoveAll(code => code < Gap * greatest);
        if (codes.Count == 0 || scores < Math.Max(FewestScores, codes.Count))
        {
            return [];
        }

        var fix = string.Join(" and ", codes.Distinct().Order().Select(code => plan.Surface.Missing($"{code}")));
        return
        [
            new(
                $"{codes[0]} was read as a value, though the others go only up to {greatest:0.##}",
                $"if it stands for no answer, give {fix}"
            ),
        ];
    }
}
