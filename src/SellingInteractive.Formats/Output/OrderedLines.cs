using SellingInteractive.Numbers;

namespace SellingInteractive.Output;

internal static class OrderedLines
{
    private const int MostLines = 512;
    private const int MostCells = 32_768;

    /// <summary>Makes the lines of a long output on all cores, a batch at a time, and yields them in order.</summary>
    public static IEnumerable<T> Make<T>(int count, Func<int, T> make, CancellationToken cancellation, int cellsPerLine = 1)
    {
        var lines = Math.Clamp(MostCells / cellsPerLine, 1, MostLines);
        var batch = 8 * lines;
        for (var start = 0; start < count; start += batch)
        {
            cancellation.ThrowIfCancellationRequested();
            var first = start;
            foreach (
                var block in Blocks.Map(Math.Min(batch, count - start), lines, (from, to) =>
                    Enumerable.Range(first + from, to - from).Select(make).ToArray()
                )
            )
            {
                foreach (var line in block)
                {
                    yield return line;
                }
            }
        }
    }
}
