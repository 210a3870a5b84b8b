namespace SellingInteractive.Model;

/// <summary>Goals as users type them.</summary>
internal static class GoalNames
{
    public static readonly string[] All = [.. Enum.GetValues<Goal>().Select(Of)];

    public static string Of(Goal goal) => goal.ToString().ToLowerInvariant();

    /// <summary>Null for any other word.</summary>
    public static Goal? Parse(string word)
    {
        var index = Array.FindIndex(All, name => name.Equals(word.Trim(), StringComparison.OrdinalIgnoreCase));
        return index < 0 ? null : (Goal)index;
    }

    /// <summary>Of an outcome's three totals, the one that the goal is about.</summary>
    public static T Pick<T>(this Goal goal, T utility, T revenue, T profit) =>
        goal switch
        {
            Goal.Utility => utility,
            Goal.Revenue => revenue,
            _ => profit,
        };

    public static string Unknown(string word) => $"there is no goal '{word}'; choose utility, revenue or profit";

    /// <summary>Why a market in which budgets are spent cannot have this goal.</summary>
    public static string NeedsWholeUnits(Goal goal) =>
        $"the goal '{Of(goal)}' needs a market of whole units, since buyers who spend whole budgets pay the same at any prices";
}
