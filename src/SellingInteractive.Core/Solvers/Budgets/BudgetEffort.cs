namespace SellingInteractive.Solvers.Budgets;

/// <summary>
/// The thresholds that several solvers of spent budgets share; each solver names its own. They decide how soon an answer or a proof
/// comes, and never whether it is right.
/// </summary>
internal static class BudgetEffort
{
    /// <summary>A larger market has no time to be balanced once its limit has passed.</summary>
    public const long MostValuesBalanced = 10_000_000;

    /// <summary>A tick of at least this share of its price is simply rounded up to, since there are few of them to pass.</summary>
    public const double CoarseTickShare = 1e-4;

    /// <summary>An auction in doubles takes two amounts as equal when the lesser is at least this share of the greater.</summary>
    public const double Tied = 1 - 1e-12;

    /// <summary>A search's first effort, which grows while it stays undecided.</summary>
    public const long FirstSearch = 20_000;
}
