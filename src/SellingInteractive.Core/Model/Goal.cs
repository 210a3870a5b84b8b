namespace SellingInteractive;

/// <summary>What the prices are chosen to maximise.</summary>
public enum Goal
{
    /// <summary>The buyers' total utility. With whole units that is their surplus, and the prices are the least that are valid.</summary>
    Utility,

    /// <summary>The money that buyers pay. Only with whole units.</summary>
    Revenue,

    /// <summary>Revenue less the cost of what is sold. Only with whole units.</summary>
    Profit,
}
