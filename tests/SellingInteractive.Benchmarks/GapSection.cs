using static SellingInteractive.Benchmarks.Table;

namespace SellingInteractive.Benchmarks;

/// <summary>How far many products get at the default time limit, from easy shapes to the hardest known.</summary>
internal static class GapSection
{
    public static Table Run()
    {
        var table = new Table("Market", "Time", "Proven gap");
        void Row(string name, Market market)
        {
            var (solution, seconds) = Timing.Once(() => market.Solve());
            table.Add(name, Time(seconds), Gap(solution));
        }

        Row("3,000 × 50, equal budgets, values to 100", Inputs.ManyProducts(3000, 50, 100, equalBudgets: true));
        foreach (var seed in new[] { 1, 2, 3 })
        {
            Row($"100,000 × 20, random values, seed {seed}", Inputs.ManyProducts(100_000, 20, 1_000_000, seed: seed));
        }

        Row("1,000,000 × 20, random values", Inputs.ManyProducts(1_000_000, 20, 1_000_000));
        Row("100,000 × 20, ratings from 1 to 5", Inputs.ManyProducts(100_000, 20, 5));
        Row("300 × 10, ratings from 1 to 5", Inputs.ManyProducts(300, 10, 5));
        Row("1,000 × 50, random values", Inputs.ManyProducts(1000, 50, 1_000_000));
        Row("3,000 × 200, random values", Inputs.ManyProducts(3000, 200, 1_000_000));
        return table;
    }
}
