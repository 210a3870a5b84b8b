using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.Shared.Packing;
using SellingInteractive.Solvers.Shared.Packing.Search;

namespace SellingInteractive.Tests.Solvers;

/// <summary>Which sets of a tie graph fit, against trying every set and every placement.</summary>
public class PackingTests
{
    private const long AmpleEffort = 10_000_000;

    private static WorkMeter Work => new(Clock.Endless());

    [Fact]
    public void FitSearch_finds_a_set_that_fits_exactly_when_there_is_one()
    {
        var found = 0;
        for (var seed = 0; seed < 1_000; seed++)
        {
            var (graph, capacities) = Draw(new Random(seed), products: 2 + (seed % 3), buyers: 8);

            var fit = new FitSearch<long>(graph, Work).Find(capacities, AmpleEffort);

            Assert.Equal((seed, true, LargestSetThatFits(graph, capacities) != 0), (seed, fit.IsDecided, fit.Products is not null));
            if (fit.Products is not null)
            {
                var choices = new short[graph.BuyerCount];
                fit.WriteTo(choices);
                Assert.True(Holds(graph, capacities, fit.Products.Index().Sum(each => each.Item ? 1 << each.Index : 0), choices));
                found++;
            }
        }

        Assert.InRange(found, 200, 800);
    }

    [Fact]
    public void FitSearch_without_effort_leaves_a_hard_question_open()
    {
        // The even budgets can fill neither product, whose rooms are odd, and the one odd budget can fill only one.
        var budgets = Enumerable.Range(1, 30).Select(buyer => 2L * buyer).Prepend(1).ToArray();
        var graph = Graph(3, budgets, _ => [0, 1, 2]);

        var fit = new FitSearch<long>(graph, Work).Find([309, 311, 311], effort: 0);

        Assert.Equal((null, false), (fit.Products, fit.IsDecided));
    }

    [Fact]
    public void Peeling_with_a_search_leaves_exactly_the_products_that_are_in_no_set_that_fits()
    {
        for (var seed = 0; seed < 1_000; seed++)
        {
            var (graph, capacities) = Draw(new Random(seed), products: 2 + (seed % 4), buyers: 2 + (seed % 7));
            var choices = FirstChoices(graph);

            var left = Peel(graph, capacities, choices, (part, rooms) => FitSearch<long>.In(part, rooms, AmpleEffort, Work));

            Assert.Equal((seed, LargestSetThatFits(graph, capacities)), (seed, AllBut(left, graph)));
            Assert.True(Holds(graph, capacities, AllBut(left, graph), choices), $"seed {seed}");
        }
    }

    [Fact]
    public void Peeling_alone_decides_a_tree()
    {
        for (var seed = 0; seed < 1_000; seed++)
        {
            var random = new Random(seed);
            long[] budgets = [.. Enumerable.Range(0, 5).Select(_ => random.NextInt64(1, 10)).Order()];
            var graph = Graph(6, budgets, buyer => [random.Next(buyer + 1), buyer + 1]);
            var capacities = Array.ConvertAll(graph.Sure, _ => random.NextInt64(8));

            var left = Peel(graph, capacities, FirstChoices(graph), (_, _) => Fit<long>.None(isDecided: true));

            Assert.Equal((seed, LargestSetThatFits(graph, capacities)), (seed, AllBut(left, graph)));
        }
    }

    private static int[] Peel(TieGraph<long> graph, long[] capacities, short[] choices, Func<TieGraph<long>, long[], Fit<long>> search)
    {
        var left = Peeling.Fully(graph, part => Array.ConvertAll(part.ProductIds, id => capacities[id]), search, choices, Work);
        Assert.All(left, part => Assert.True(part.IsDecided));
        return [.. left.SelectMany(part => part.Graph.ProductIds)];
    }

    private static int AllBut(int[] products, TieGraph<long> graph) => graph.ProductIds.Except(products).Sum(product => 1 << product);

    private static short[] FirstChoices(TieGraph<long> graph) => [.. graph.Starts[..^1].Select(edge => (short)graph.Products[edge])];

    private static (TieGraph<long> Graph, long[] Capacities) Draw(Random random, int products, int buyers)
    {
        long[] budgets = [.. Enumerable.Range(0, buyers).Select(_ => random.NextInt64(1, 30)).Order()];
        var graph = Graph(products, budgets, _ => [.. Enumerable.Range(0, products).OrderBy(_ => random.Next()).Take(random.Next(2, 4))]);
        var capacities = Array.ConvertAll(graph.Sure, _ => (budgets.Sum() / products) + random.Next(-4, 7));
        return (graph, capacities);
    }

    private static TieGraph<long> Graph(int products, long[] budgets, Func<int, int[]> bestOf)
    {
        List<int> starts = [0];
        List<int> edges = [];
        int[] buyers = [.. Enumerable.Range(0, budgets.Length)];
        foreach (var buyer in buyers)
        {
            edges.AddRange(bestOf(buyer).Order());
            starts.Add(edges.Count);
        }

        return new TieGraph<long>([.. Enumerable.Range(0, products)], new long[products], buyers, budgets, [.. starts], [.. edges]);
    }

    private static int[] BestWithin(TieGraph<long> graph, int buyer, int set) =>
        Array.FindAll(graph.Products[graph.Starts[buyer]..graph.Starts[buyer + 1]], product => (set >> product) % 2 == 1);

    // Two sets that fit also fit together, so the greatest number is the union of them all.
    private static int LargestSetThatFits(TieGraph<long> graph, long[] capacities)
    {
        bool CanPlace(int set, int buyer, long[] rooms) =>
            rooms.Index().All(room => room.Item >= 0 || (set >> room.Index) % 2 == 0)
            && (
                buyer == graph.BuyerCount
                || BestWithin(graph, buyer, set)
                    .DefaultIfEmpty(-1)
                    .Any(own => CanPlace(set, buyer + 1, [.. rooms.Select((room, at) => at == own ? room - graph.Budgets[buyer] : room)]))
            );
        return Enumerable.Range(0, 1 << graph.ProductCount).Last(set => CanPlace(set, 0, capacities));
    }

    private static bool Holds(TieGraph<long> graph, long[] capacities, int set, short[] choices)
    {
        var attached = graph.BuyerIds.Where(buyer => BestWithin(graph, buyer, set).Length > 0).ToList();
        return attached.TrueForAll(buyer => BestWithin(graph, buyer, set).Contains(choices[buyer]))
            && attached.GroupBy(buyer => choices[buyer]).All(buyers => buyers.Sum(buyer => graph.Budgets[buyer]) <= capacities[buyers.Key]);
    }
}
