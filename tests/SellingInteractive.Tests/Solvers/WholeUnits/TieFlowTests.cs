using SellingInteractive.Numbers;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Allocation;

namespace SellingInteractive.Tests.Solvers;

public class TieFlowTests
{
    private const int Nothing = 0;

    [Theory]
    [InlineData(20, 5)]
    [InlineData(3_000, 150)]
    public void A_flow_meets_its_dual_bound_or_names_a_set_that_is_overdemanded(int classes, int products)
    {
        var fitting = 0;
        for (var seed = 0; seed < 40; seed++)
        {
            var problem = Random(seed, classes, products);
            var flow = new TieFlow<long>(problem, Clock.Endless());
            var fits = flow.Fill(problem.Rooms);
            int[] ProductsOf(int tied) => problem.Products[problem.Starts[tied]..problem.Starts[tied + 1]];

            Assert.All(problem.Loads(flow.Flows).Zip(problem.Rooms), product => Assert.InRange(product.First, 0, product.Second));
            if (fits)
            {
                long[] duals =
                [
                    .. Enumerable.Range(0, classes).Select(tied => ProductsOf(tied).Max(product => flow.Outlets[product] ?? 0)),
                ];
                long LeastDual(int product) =>
                    problem.Edges.Of(product).ToArray().Min(edge => (long?)duals[problem.Edges.Owners[edge]]) ?? 1_000;

                var ofProducts = problem.Rooms.Select((room, product) => room * Math.Max(0, problem.Margins[product] - LeastDual(product)));
                Assert.Equal(
                    ofProducts.Sum() + duals.Zip(problem.AllUnits, (dual, units) => dual * units).Sum(),
                    problem.Margin(flow.Flows)
                );
                fitting++;
            }
            else
            {
                var set = flow.Overdemanded().ToHashSet();
                var confined = Enumerable.Range(0, classes).Where(tied => set.IsSupersetOf(ProductsOf(tied)));
                Assert.Equal(flow.Waiting.Sum(), confined.Sum(tied => problem.AllUnits[tied]) - set.Sum(product => problem.Rooms[product]));
            }
        }

        Assert.InRange(fitting, 5, 35);
    }

    // Every class is tied between two products, and half of them with nothing too.
    private static TransportProblem<long> Random(int seed, int classes, int products)
    {
        var random = new SplitMix((ulong)seed);
        List<int> starts = [0];
        List<int> edges = [];
        for (var tied = 0; tied < classes; tied++)
        {
            var first = random.Below(products);
            edges.AddRange(1 + first, 1 + ((first + 1 + random.Below(products - 1)) % products));
            edges.AddRange(tied % 2 == 0 ? [Nothing] : []);
            starts.Add(edges.Count);
        }

        long[] allUnits = [.. Enumerable.Range(0, classes).Select(_ => 1L + random.Below(3))];
        var mostRoom = (1 + (seed % 4)) * classes / products;
        long[] rooms = [allUnits.Sum() + 1, .. Enumerable.Range(0, products).Select(_ => (long)random.Below(mostRoom))];
        long[] margins = [0, .. Enumerable.Range(0, products).Select(_ => (long)random.Below(9))];
        int[] byMargin = [.. Enumerable.Range(0, margins.Length).OrderByDescending(product => margins[product])];
        return new([.. starts], [.. edges], [.. allUnits.Select(_ => 1L)], allUnits, rooms, margins, byMargin);
    }
}
