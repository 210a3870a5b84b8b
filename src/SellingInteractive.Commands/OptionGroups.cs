using SellingInteractive.Documents;
using SellingInteractive.Model;

namespace SellingInteractive.Commands;

/// <summary>A command's options in its help, grouped by who needs them.</summary>
internal static class OptionGroups
{
    private static readonly (string Title, Flag[] Flags)[] Shared =
    [
        ("If the buyers are a sample of your customers", ForecastFlags.All),
        (
            "If you sell whole units: stock, costs and today's prices",
            [Flags.WholeUnits, Flags.Supply, Flags.Goal, Flags.Of(ProductAttribute.Cost), Flags.Of(ProductAttribute.Today), Flags.Count]
        ),
        (
            "If your prices must keep rules",
            [Flags.Of(ProductAttribute.Tick), Flags.Of(ProductAttribute.Floor), .. PriceRuleKind.All.Select(Flags.Of)]
        ),
        ("If buyers spend whole budgets, as in the paper", [Flags.KeepMoney, Flags.Method, Flags.Epsilon]),
    ];

    /// <param name="flags">All of the command's. Those of no group come first.</param>
    /// <param name="ofHost">Groups that only this host has.</param>
    public static IEnumerable<Block> Of(IReadOnlyList<Flag> flags, params (string Title, Flag[] Flags)[] ofHost)
    {
        (string Title, Flag[] Flags)[] groups = [.. Shared[..^1], .. ofHost, Shared[^1]];
        int GroupOf(Flag flag) => Array.FindIndex(groups, group => Array.Exists(group.Flags, member => member.Name == flag.Name));
        return flags
            .GroupBy(GroupOf)
            .OrderBy(group => group.Key)
            .SelectMany(group =>
                new Block[]
                {
                    new Heading(group.Key < 0 ? "Options" : groups[group.Key].Title, Minor: true),
                    new Bullets([.. group.Select(flag => $"{flag}: {flag.Help}")]),
                }
            );
    }
}
