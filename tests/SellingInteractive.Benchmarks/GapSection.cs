using static SellingInteractive.Benchmarks.Table;

namespace SellingInteractive.Benchmarks;

/// <summary>How far many products get at the default time limit, from easy shapes to the hardest known.</summary>
internal static class GapSection
{
    public static Table Run()
    {
        var table = new Table("Market", "Time", "Proven gap", "Proof");
        void Row(string name, Market market)
        {
            var (solution, seconds) = CatalogueSection.Measure(market);
            table.Add(name, Time(seconds), Gap(solution), $"{solution.Proof}".ToLowerInvariant());
        }

        Row("3,000 × 50, equal budgets, values to 100", Inputs.ManyProducts(3000, 50, 100, equalBudgets: true));
        Row("100,000 × 20, random values", Inputs.ManyProducts(100_000, 20, 1_000_000));
        Row("1,000,000 × 20, random values", Inputs.ManyProducts(1_000_000, 20, 1_000_000));
        Row("100,000 × 20, ratings from 1 to 5", Inputs.ManyProducts(100_000, 20, 5));
        Row("300 × 10, ratings from 1 to 5", Inputs.ManyProducts(300, 10, 5));
        Row("20,000 × 20, random values, tick 1e-7", Inputs.ManyProducts(20_000, 20, 1_000_000).WithTick(1e-7m));
        Row("15 × 14, all tied, nearly equal budgets", Inputs.OneBuyerTooMany(14));
        Row("36 × 2, all tied, budgets of 15 digits, a floor", Inputs.FifteenDigitTies(36).WithFloor("P1", 1));
        foreach (var buyers in new[] { 4, 9, 30 })
        {
            Row($"`near-ties-{buyers}`", Inputs.Case($"near-ties-{buyers}.market"));
        }

        return table;
    }
}
