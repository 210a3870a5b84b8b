using SellingInteractive.Input;
using SellingInteractive.Model;

namespace SellingInteractive.Text;

/// <summary>The part of a buyer's line before the products: the name, and then the budget, units, count and weight.</summary>
internal static class BuyerHead
{
    /// <summary>Each takes a number, and they go before the products.</summary>
    public static readonly Keyword[] Terms =
    [
        new("units", "N", "With whole units, the buyer takes that many of one product, or nothing; 1 unless given."),
        new("count", "N", "With whole units, the line stands for that many equal buyers, who may choose differently."),
        new("weight", "AMOUNT", "With whole units, how much of the population the buyer stands for in a forecast; 1 unless given."),
        new("budget", "AMOUNT", "The money that the buyer spends; with whole units, the most that they can pay."),
    ];

    /// <summary>One of them starts the products.</summary>
    public static readonly Keyword[] Lists =
    [
        new("values", "PRODUCT VALUE, …", "What one unit of each product is worth to the buyer, who will not buy the others."),
        new("wants", "PRODUCT, …", "Products that are equally good to the buyer, with value 1 each."),
    ];

    public static readonly string[] TermWords = Keyword.WordsOf(Terms);

    private static readonly string[] ListWords = Keyword.WordsOf(Lists);

    private static readonly string[] Words = [.. TermWords, .. ListWords];

    public static string? ReadName(TextLine line, bool wholeUnits)
    {
        // The first keyword ends the name. One in the name's own place is the name, if another keyword follows it.
        var end = Enumerable.Range(1, Math.Max(line.Left - 1, 0)).FirstOrDefault(ahead => Words.Any(line.Ahead(ahead).Is));
        var isBareName = end == 1 && (wholeUnits || !line.Next.Is("budget"));
        if (isBareName)
        {
            return line.Name("the buyer's name");
        }

        var lacksName = wholeUnits && line.Left > 1 && Words.Any(line.Next.Is);
        var keyword =
            lacksName ? line.Next.Text
            : wholeUnits && end > 0 ? line.Ahead(end).Text
            : "budget";
        return line.NameBefore(keyword, "buyer");
    }

    /// <summary>Adds the buyer's budget and terms, and returns the keyword that starts the products, if any follow.</summary>
    public static string? ReadTerms(TextLine line, BuyerColumns buyers, bool wholeUnits, Rational? defaultBudget) =>
        wholeUnits ? ReadUnitTerms(line, buyers, defaultBudget) : ReadBudget(line, buyers);

    private static string? ReadBudget(TextLine line, BuyerColumns buyers)
    {
        var turnOn = Surface.MarketText.WholeUnits();
        RefuseUnitTerm(line, turnOn);
        var orWholeUnits = ListWords.Any(line.Next.Is) ? $" (or, for buyers with no budget, {turnOn})" : "";
        _ = line.Expect($"'budget' and an amount after the buyer's name{orWholeUnits}", "budget");
        buyers.Budgets.Add(line.Amount("the budget", Amount.Budget) ?? 0);
        RefuseUnitTerm(line, turnOn);
        return line.AtEnd ? null : line.Expect("'values' or 'wants' after the budget", ListWords);
    }

    private static void RefuseUnitTerm(TextLine line, string turnOn)
    {
        if (line.Next.Is("units") || line.Next.Is("count") || line.Next.Is("weight"))
        {
            line.Stop($"{Phrase.Quote(line.Next.Text)} needs a market of whole units; turn whole units on with {turnOn}");
        }
    }

    private static string? ReadUnitTerms(TextLine line, BuyerColumns buyers, Rational? budget)
    {
        List<string> seen = [];
        string? list = null;
        while (
            list is null
            && !line.AtEnd
            && line.Expect("'values', or 'units', 'count', 'weight' or 'budget' and a number", Words) is { } word
        )
        {
            if (seen.Contains(word))
            {
                line.Fault(line.Last, $"'{word}' is given twice; keep one");
            }

            seen.Add(word);
            switch (word)
            {
                case "units":
                    buyers.Terms.SetUnits(buyers.Count, Quantity(line, Amount.Units));
                    break;
                case "count":
                    buyers.Terms.SetCount(buyers.Count, Quantity(line, Amount.Count));
                    break;
                case "weight":
                    var place = line.PlaceOf(line.Next);
                    buyers.Terms.SetWeight(buyers.Count, line.Amount("the weight", Amount.Weight) ?? 1, () => place(""));
                    break;
                case "budget":
                    budget = line.Amount("the budget", Amount.Budget) ?? 0;
                    break;
                default:
                    list = word;
                    break;
            }
        }

        if (budget is null)
        {
            buyers.Terms.SetNoBudget(buyers.Count);
        }

        buyers.Budgets.Add(budget ?? 0);
        return list;
    }

    private static long Quantity(TextLine line, Amount kind) => (long)(line.Amount($"the {kind.Noun}", kind) ?? 1).Numerator;
}
