namespace SellingInteractive.Analysing;

/// <summary>The words in which the two kinds of market differ, so that a view need not ask which kind it shows.</summary>
internal sealed record Wording
{
    private static readonly Wording ForBudgets = new()
    {
        Utility = "utility",
        UtilityMeaning = "what all the purchases are worth to their buyers",
        Choice = "the product that gives most for the money",
        ValidOutcome = "semi equilibrium",
        Values = "Budgets, and the value of one unit",
        NonBuyer = "idle buyer",
        NonBuyers = "idle buyers",
        Size = "budget",
        Larger = "have larger budgets",
    };

    private static readonly Wording ForWholeUnits = new()
    {
        Utility = "surplus",
        UtilityMeaning = "what all the purchases are worth to their buyers, less what they pay",
        Choice = "the product whose value to them is furthest above its price, or nothing",
        ValidOutcome = "valid outcome",
        Values = "The most that each would pay for one unit",
        NonBuyer = "buyer who buys nothing",
        NonBuyers = "buyers who buy nothing",
        Size = "units",
        Larger = "want more units",
    };

    /// <summary>What a buyer gets out of a purchase.</summary>
    public required string Utility { get; init; }

    public required string UtilityMeaning { get; init; }

    /// <summary>What each buyer takes.</summary>
    public required string Choice { get; init; }

    public required string ValidOutcome { get; init; }

    /// <summary>The heading of the buyers' own figures.</summary>
    public required string Values { get; init; }

    /// <summary>Someone with no part in the utility.</summary>
    public required string NonBuyer { get; init; }

    public required string NonBuyers { get; init; }

    /// <summary>What makes one buyer larger than another.</summary>
    public required string Size { get; init; }

    /// <summary>What larger buyers do.</summary>
    public required string Larger { get; init; }

    public static Wording Of(Market market) => market.WholeUnits ? ForWholeUnits : ForBudgets;
}
