namespace SellingInteractive.Solvers.Shared;

/// <summary>Numbers from 0, in sets that can be joined.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] _leaders = [.. Enumerable.Range(0, count)];

    public int Leader(int member)
    {
        while (_leaders[member] != member)
        {
            _leaders[member] = _leaders[_leaders[member]];
            member = _leaders[member];
        }

        return member;
    }

    /// <summary>False if they were in one set already.</summary>
    public bool Join(int one, int other)
    {
        (one, other) = (Leader(one), Leader(other));
        _leaders[other] = one;
        return one != other;
    }
}
