using SellingInteractive.Numbers;

namespace SellingInteractive.Output;

internal static class OrderedLines
{
    private const int Block = 512;
    private const int Batch = 8 * Block;

    /// <summary>Makes the lines of a long output on all cores, a batch at a time, and yields them in order.</summary>
    public static IEnumerable<T> Make<T>(int count, Func<int, T> make, CancellationToken cancellation)
    {
        for (var start = 0; start < count; start += Batch)
        {
            cancellation.ThrowIfCancellationRequested();
            var first = start;
            foreach (
                var block in Blocks.Map(Math.Min(Batch, count - start), Block, (from, to) =>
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
