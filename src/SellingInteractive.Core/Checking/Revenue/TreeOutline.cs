using SellingInteractive.Checking.Claims;
using SellingInteractive.Proofs;

namespace SellingInteractive.Checking.Revenue;

/// <summary>The shape of one group's tree, which lets a walk start at any step.</summary>
internal sealed class TreeOutline
{
    private readonly int _group;
    private readonly int[] _parents;

    /// <exception cref="EvidenceFault">The steps do not make one whole tree.</exception>
    public TreeOutline(TreeStep[] steps, int group)
    {
        Steps = steps;
        _group = group;
        _parents = new int[steps.Length];
        var awaited = new Stack<int>([-1]);
        for (var step = 0; step < steps.Length; step++)
        {
            Require(awaited.TryPop(out _parents[step]), step, "comes after the last leaf");
            Require(steps[step] is not null, step, "lacks a field");
            for (var child = 0; child < steps[step].Children; child++)
            {
                awaited.Push(step);
            }
        }

        Require(awaited.Count == 0, steps.Length, "is missing, so a domain has no bound");
    }

    public TreeStep[] Steps { get; }

    /// <summary>The steps that lead to this one, from the first. A branch is true if the way goes on at its upper side.</summary>
    public Stack<(int Step, bool GoesUp)> WayTo(int step)
    {
        Stack<(int, bool)> way = [];
        for (; _parents[step] >= 0; step = _parents[step])
        {
            way.Push((_parents[step], step > _parents[step] + 1));
        }

        return way;
    }

    public void Require(bool holds, int step, string otherwise)
    {
        if (!holds)
        {
            throw new EvidenceFault($"Step {step + 1} of group {_group + 1} {otherwise}.");
        }
    }
}
