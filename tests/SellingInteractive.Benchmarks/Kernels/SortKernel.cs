using BenchmarkDotNet.Attributes;

namespace SellingInteractive.Benchmarks;

public class SortKernel
{
    private double[] _numbers;

    [IterationSetup]
    public void Draw()
    {
        var random = new Random(1);
        _numbers = [.. Enumerable.Range(0, 10_000_000).Select(_ => random.NextDouble())];
    }

    [Benchmark]
    public void Sort() => Array.Sort(_numbers);
}
