using SellingInteractive.Analysing;
using SellingInteractive.Documents;
using SellingInteractive.Json;
using SellingInteractive.Pages;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Commands;

/// <summary>The diff of which one side or both are saved solutions or price lists. It shows what both sides tell.</summary>
internal static class SavedDifference
{
    /// <param name="job">Its market stands for a side that is not saved.</param>
    /// <param name="files">The file of the side before, and of the side after; null for the market.</param>
    public static Note Run(Job job, IReadOnlyList<string?> files)
    {
        if (files.Count > 2)
        {
            throw new MarketException($"a diff has two sides; give {Flags.SavedSolution.Name} once or twice");
        }

        var firstFile = files[0];
        var secondFile = files.ElementAtOrDefault(1);
        if (firstFile is not null && secondFile is not null)
        {
            job.Arguments.Forbid("has no effect on two saved solutions", Flags.Solving);
        }

        SavedSolution? Read(string? file) => file is null ? null : SavedSolutionFile.Read(file, job.Warn);
        var first = Read(firstFile);
        var second = Read(secondFile);
        var before = first ?? SavedSolutionFile.Of(job.LastOrNewSolution());
        var after = second ?? SavedSolutionFile.Of(job.LastOrNewSolution());
        return new Note([
            new Heading($"From {firstFile ?? job.Continued.Market.Called()} to {secondFile ?? job.Continued.Market.Called()}"),
            .. Totals(before, after),
            .. Screenful.Note(
                before.IsUnproven || after.IsUnproven,
                "A side is not proven optimal, so part of the difference may come from the search.",
                Tone.Caution
            ),
            .. Products(before, after),
            .. Switches(before, after),
        ]);
    }

    private static IEnumerable<Block> Totals(SavedSolution before, SavedSolution after)
    {
        string Course(string total, Rational from, Rational to) =>
            before.IsUnproven || after.IsUnproven
                ? $"{total} is {Apart(from, to)} before and {Apart(to, from)} after, at the best prices found."
                : DifferenceView.Course(total, from, to);
        var courses = before
            .Totals.Where(total => after.Totals.ContainsKey(total.Key))
            .Select(total => Course(total.Key.Capital(), total.Value, after.Totals[total.Key]))
            .ToList();
        return courses.Count == 0 ? [] : [new Paragraph(string.Join(' ', courses.Skip(1)), Lead: courses[0])];
    }

    private static IEnumerable<Block> Products(SavedSolution before, SavedSolution after)
    {
        var was = new Dictionary<string, Rational>(before.Prices, StringComparer.OrdinalIgnoreCase);
        var now = new Dictionary<string, Rational>(after.Prices, StringComparer.OrdinalIgnoreCase);
        bool IsChanged(string name) => Find(was, name) != Find(now, name);
        var names = was.Keys.Union(now.Keys, StringComparer.OrdinalIgnoreCase).OrderByDescending(IsChanged).ToList();
        var shown = names.Take(Screenful.Products).ToList();
        var hasSales = before.Sold.Count > 0 && after.Sold.Count > 0;
        TableColumn<string> Prices(string title, Dictionary<string, Rational> prices) =>
            Columns.Money(title, shown, name => Find(prices, name), (_, price) => Price(price, null));
        return
        [
            new Paragraph($"{Count(names.Count(IsChanged))} of {Count(names.Count, "price")} changed."),
            Table.Of<string>(
                shown,
                new("Product", Cell.Name, IsText: true),
                Prices("Price before", was),
                Prices("Price after", now),
                new("Change", name => DifferenceView.ChangeText(Find(was, name), Find(now, name))),
                hasSales ? Columns.Quantities("Sold before", shown, name => Find(before.Sold, name)) : null,
                hasSales ? Columns.Quantities("Sold after", shown, name => Find(after.Sold, name)) : null
            ),
            .. Screenful.Note(shown.Count < names.Count, $"The first {Count(shown.Count)}, led by those that changed."),
        ];
    }

    private static IEnumerable<Block> Switches(SavedSolution before, SavedSolution after)
    {
        var common = before.Choices.Keys.Where(after.Choices.ContainsKey).ToList();
        if (common.Count == 0)
        {
            return [];
        }

        static string Taken(SavedSolution side, string buyer)
        {
            var shares = side.Choices[buyer];
            return List(
                shares.Select(share => (shares.Count > 1 ? $"{Count(share.Buyers)} " : "") + Label.Short(share.Product ?? "nothing"))
            );
        }

        long Switchers(string buyer) => Fortunes.Switchers(before.Choices[buyer], after.Choices[buyer], StringComparer.OrdinalIgnoreCase);
        var switching = common.FindAll(buyer => Switchers(buyer) > 0);
        var people = switching.Sum(Switchers);
        return switching.Count == 0
            ? [new Paragraph("No buyer switches.")]
            :
            [
                new Heading(Count(people, "buyer", "switches", "switch"), Minor: true),
                Table.Of<string>(
                    switching.Take(Screenful.Buyers),
                    new("Buyer", Cell.Name, IsText: true),
                    people > switching.Count ? new("Count", buyer => Count(Switchers(buyer))) : null,
                    new("Bought", buyer => Taken(before, buyer), IsText: true),
                    new("Buys", buyer => Taken(after, buyer), IsText: true)
                ),
                .. Screenful.Note(switching.Count > Screenful.Buyers, $"The first {Count(Screenful.Buyers)}."),
            ];
    }

    private static Rational? Find(Dictionary<string, Rational> amounts, string name) =>
        amounts.TryGetValue(name, out var amount) ? amount : default(Rational?);
}
