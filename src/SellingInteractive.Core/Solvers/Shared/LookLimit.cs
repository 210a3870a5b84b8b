namespace SellingInteractive.Solvers.Shared;

/// <summary>Counts the looks at a <see cref="Clock"/>, from any thread.</summary>
/// <param name="most">So many find it still running.</param>
/// <param name="outer">A limit that counts the same looks, and holds as well.</param>
internal sealed class LookLimit(long most, LookLimit? outer = null)
{
    private long _count;

    public long Count => Interlocked.Read(ref _count);

    public bool IsReachedByOneMore()
    {
        var isOuterReached = outer?.IsReachedByOneMore() ?? false;
        return Interlocked.Increment(ref _count) > most || isOuterReached;
    }
}
