using BenchmarkDotNet.Attributes;

namespace SellingInteractive.Benchmarks;

public class SolveKernel
{
    private Market _market;

    [Params(
        "random 100000",
        "random 1000000",
        "random 10000000",
        "sorted 10000000",
        "reversed 10000000",
        "tied 10000000",
        "ticked 10000000"
    )]
    public string Input { get; set; }

    [GlobalSetup]
    public void Build()
    {
        var market = Inputs.TwoProducts(int.Parse(Input.Split(' ')[1], null), Input.Split(' ')[0]);
        _market = Input.StartsWith("ticked", StringComparison.Ordinal) ? market.WithTick(0.01) : market;
    }

    [GlobalCleanup]
    public void Release() => _market = null;

    [Benchmark]
    public Solution Solve() =>
        _market.Solve() is { Status: SolutionStatus.Optimal } solution
            ? solution
            : throw new InvalidOperationException($"{Input} was not proven.");
}
