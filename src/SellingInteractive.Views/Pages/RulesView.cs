using SellingInteractive.Analysing;
using SellingInteractive.Documents;
using SellingInteractive.Model;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Pages;

/// <summary>What the views say of price rules and rivals. Each method gives nothing for a market that has none.</summary>
internal static class RulesView
{
    private const int Listed = 12;
    private const int RivalsNamed = 4;
    private const int LongestRule = 100;

    public static IEnumerable<Block> All(Market market) =>
        market.PriceRules.Count == 0
            ? []
            :
            [
                new Heading("Price rules", Minor: true),
                new Bullets([.. market.PriceRules.Take(Listed).Select(Spelt)]),
                .. Screenful.Rest(Listed, market.PriceRules.Count, "rule", "export the market as market text"),
            ];

    public static IEnumerable<Block> Kept(Market market)
    {
        var rules = market.PriceRules.Where(rule => rule.Kind != PriceRuleKind.Rival).ToList();
        var more = rules.Count > Listed ? $"; and {Count(rules.Count - Listed)} more" : "";
        return Screenful.Note(
            rules.Count > 0,
            $"The prices keep {(rules.Count == 1 ? "this rule" : "these rules")}: "
                + $"{string.Join("; ", rules.Take(Listed).Select(Spelt))}{more}.",
            advice: $"For what {(rules.Count == 1 ? "it" : "each")} costs, use explain."
        );
    }

    /// <summary>A sentence on how many buyers go to each rival, or nothing.</summary>
    public static string Takers(Market market, Func<int, long> buyersOf)
    {
        var rivals = market.Rivals().OrderByDescending(buyersOf).ToList();
        var named = rivals
            .Take(RivalsNamed)
            .Select(rival => $"{Label.Short(market.Products[rival].Name)} takes {Count(buyersOf(rival), "buyer")}");
        return rivals.Count == 0 ? "" : $"{(rivals.Count == 1 ? "The rival" : "Of the rivals,")} {List(named, rivals.Count)}.";
    }

    /// <summary>Who the seller wins from each rival, and who they lose to it.</summary>
    /// <param name="market">Its rivals.</param>
    /// <param name="moves">From today's choices to the new ones.</param>
    public static IEnumerable<Block> WonAndLost(Market market, IReadOnlyList<Switching> moves)
    {
        bool IsOwn(int product) => product != Market.NoProduct && !market.Products[product].IsRival;
        string Course(int rival)
        {
            var won = BuyerGroup.Of(market, moves.Where(move => move.From == rival && IsOwn(move.To)));
            var lost = BuyerGroup.Of(market, moves.Where(move => move.To == rival && IsOwn(move.From)));
            return $"win {Who(won)} from {Label.Short(market.Products[rival].Name)}, and lose {Who(lost)} to it";
        }

        static string Who(BuyerGroup buyers) => buyers.Count == 0 ? "nobody" : Count(buyers.Count, "buyer") + buyers.InBrackets;
        var rivals = market.Rivals();
        var rest = rivals.Count > RivalsNamed ? $" {Count(rivals.Count - RivalsNamed, "more rival", "is", "are")} left out here." : "";
        return Screenful.Note(
            rivals.Count > 0,
            $"Against today, you {string.Join(". You ", rivals.Take(RivalsNamed).Select(Course))}.{rest}",
            Tone.Plain
        );
    }

    private static string Spelt(PriceRule rule) => Label.Short(rule.ToString(), LongestRule);
}
