using BenchmarkDotNet.Attributes;
using nietras.SeparatedValues;

namespace SellingInteractive.Benchmarks;

public class CsvKernel
{
    private readonly string _path = Inputs.MillionRows;

    [Benchmark]
    public Solution ReadAndSolve() => MarketFile.Read(_path).Solve();

    [Benchmark]
    public double SepToDoubles()
    {
        using var reader = Sep.New(',').Reader().FromFile(_path);

        // The supply row has no budget.
        reader.MoveNext();
        var sum = 0.0;
        foreach (var row in reader)
        {
            sum += row[1].Parse<double>() + row[2].Parse<double>() + row[3].Parse<double>();
        }

        return sum;
    }
}
