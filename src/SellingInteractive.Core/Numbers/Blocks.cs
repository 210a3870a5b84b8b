using System.Runtime.ExceptionServices;

namespace SellingInteractive.Numbers;

internal static class Blocks
{
    /// <summary>
    /// Runs <paramref name="work"/> on each block of rows, on all cores. Blocks have a fixed size, so results do not depend on the
    /// machine.
    /// </summary>
    public static T[] Map<T>(int rows, int blockSize, Func<int, int, T> work, int? cores = null)
    {
        if (rows <= blockSize)
        {
            return [work(0, rows)];
        }

        var results = new T[((rows - 1) / blockSize) + 1];
        try
        {
            Parallel.For(0, results.Length, new ParallelOptions { MaxDegreeOfParallelism = cores ?? Environment.ProcessorCount }, block =>
                results[block] = work(block * blockSize, (int)Math.Min((block + 1L) * blockSize, rows))
            );
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }

        return results;
    }
}
