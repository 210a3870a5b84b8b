namespace SellingInteractive.Analysing;

/// <summary>How many people fare in each way from one solution to another. A counted row is as many people as it stands for.</summary>
internal sealed class Fortunes
{
    public long Gaining { get; set; }

    public long Losing { get; set; }

    public long Switching { get; set; }

    public long New { get; set; }

    public long Gone { get; set; }

    /// <summary>Of equal buyers who are on both sides, the fewest who must have changed their choice.</summary>
    public static long Switchers<TChoice>(
        IEnumerable<(TChoice Choice, long Buyers)> before,
        IEnumerable<(TChoice Choice, long Buyers)> after,
        IEqualityComparer<TChoice>? sameChoice = null
    )
    {
        var onBothSides = Math.Min(before.Sum(share => share.Buyers), after.Sum(share => share.Buyers));
        sameChoice ??= EqualityComparer<TChoice>.Default;
        var staying =
            from was in before
            from now in after
            where sameChoice.Equals(was.Choice, now.Choice)
            select Math.Min(was.Buyers, now.Buyers);
        return onBothSides - staying.Sum();
    }
}
