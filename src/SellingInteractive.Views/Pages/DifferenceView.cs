using SellingInteractive.Analysing;
using SellingInteractive.Documents;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Pages;

internal static class DifferenceView
{
    public static IEnumerable<Block> Of(Difference difference)
    {
        var before = difference.Before;
        var after = difference.After;
        var products = difference.Products;
        var shown = Screenful.Foremost(products.Count, product => Movement(products[product]));
        var limits = Assurance.LimitsOf([Assurance.Of(before), Assurance.Of(after)]);
        return
        [
            new Heading(
                before.Market.Name == after.Market.Name
                    ? $"Changes in {before.Market.Called()}"
                    : $"From {before.Market.Name} to {after.Market.Name}"
            ),
            before.Status == SolutionStatus.Optimal && after.Status == SolutionStatus.Optimal
                ? Finding(difference)
                : UnprovenFinding(before, after),
            .. Screenful.Note(
                before.Market.WholeUnits != after.Market.WholeUnits,
                "Buyers want whole units in only one of the markets, and their utility is only their surplus there.",
                Tone.Caution
            ),
            .. Screenful.Note(
                before.Market.KeepMoney != after.Market.KeepMoney,
                "Buyers keep money in only one of the markets, and kept money counts as utility there.",
                Tone.Caution
            ),
            .. Unproven(before, "first"),
            .. Unproven(after, "second"),
            .. Screenful.Note(limits.Length > 0, limits),
            Sales(products, shown),
            .. Screenful.Note(
                shown.Count < products.Count,
                $"The {Count(shown.Count)} of {Count(products.Count, "product")} whose prices move most.",
                advice: "For all of them, read Products in C#."
            ),
            .. Buyers(difference),
        ];
    }

    private static double Movement(ProductChange product) =>
        product is not { Before: { } before, After: { } after } ? double.PositiveInfinity
        : before.Price == after.Price ? (before.Revenue == after.Revenue ? -1 : 0)
        : Math.Abs(Math.Log(after.Price.ToDouble() / before.Price.ToDouble()));

    public static string Course(string total, Rational before, Rational after)
    {
        var size = before.IsZero ? "" : $" ({Change(before, after)})";
        return before == after
            ? $"{total} stays at {Number(before)}."
            : $"{total} {(after > before ? "rises" : "falls")} from {Apart(before, after)} to {Apart(after, before)}{size}.";
    }

    private static Paragraph Finding(Difference difference)
    {
        var market = difference.After.Market;
        var courses = market
            .Totals()
            .ConvertAll(goal => Course(market.NameOf(goal).Capital(), difference.Before.Total(goal), difference.After.Total(goal)));
        return new Paragraph(string.Join(' ', [.. courses[1..], People(difference.People)]), Lead: courses[0]);
    }

    /// <summary>A search that ended early may have missed better prices, so only what the two bounds prove is announced.</summary>
    private static Paragraph UnprovenFinding(Solution before, Solution after)
    {
        var goal = after.Market.GoalName();
        var reached = before.Total(after.Goal);
        var areComparable = before.Goal == after.Goal;
        var claim =
            areComparable && after.Value > before.UpperBound
                ? $"{goal.Capital()} rises, by at least {RoundedDown(after.Value - before.UpperBound)}."
            : areComparable && before.Value > after.UpperBound
                ? $"{goal.Capital()} falls, by at least {RoundedDown(before.Value - after.UpperBound)}."
            : before.WasStopped || after.WasStopped ? $"The search was stopped before it could tell how the {goal} changes."
            : $"How the {goal} changes is not proven.";
        return new Paragraph(
            $"The best prices found give {Apart(reached, after.Value)} before, and {Apart(after.Value, reached)} after.",
            Lead: claim
        );
    }

    private static string People(Fortunes people)
    {
        (long Count, string ForOne, string ForMany)[] groups =
        [
            (people.Gaining, "gains", "gain"),
            (people.Losing, "loses", "lose"),
            (people.Switching, "switches", "switch"),
            (people.New, "is new", "are new"),
            (people.Gone, "is gone", "are gone"),
        ];
        var counts = groups
            .Where(group => group.Count > 0)
            .Select(group => $"{Count(group.Count)} {(group.Count == 1 ? group.ForOne : group.ForMany)}")
            .ToList();
        return counts.Count == 0 ? "No buyer gains, loses or switches." : $"Of the buyers, {List(counts)}.";
    }

    private static IEnumerable<Block> Unproven(Solution solution, string which) =>
        solution.Status == SolutionStatus.Optimal
            ? []
            :
            [
                new Paragraph(
                    $"{(solution.WasStopped ? "Its search was stopped, and its" : "Its")} gap is at most "
                        + $"{Gap(solution.Value, solution.UpperBound)}, so part of the difference may come from the search.",
                    Tone.Caution,
                    $"The {which} solution is not proven optimal."
                ),
            ];

    /// <summary>Two columns with the same decimals, from one that is made for the items of both.</summary>
    private static TableColumn<T>[] BeforeAndAfter<T, TItem>(
        IReadOnlyList<T> rows,
        Func<T, TItem> before,
        Func<T, TItem> after,
        Func<List<TItem>, TableColumn<TItem>> make
    )
    {
        var column = make([.. rows.Select(before), .. rows.Select(after)]);
        return
        [
            new($"{column.Title} before", row => column.Cell(before(row))),
            new($"{column.Title} after", row => column.Cell(after(row))),
        ];
    }

    public static string ChangeText(Rational? before, Rational? after) =>
        (before, after) switch
        {
            (null, _) => "new",
            (_, null) => "gone",
            ({ IsZero: true }, _) => Columns.None,
            ({ } from, { } to) => Change(from, to),
        };

    private static Table Sales(IReadOnlyList<ProductChange> products, List<int> shown)
    {
        TableColumn<int>[] Both(Func<List<Sale?>, TableColumn<Sale?>> make) =>
            BeforeAndAfter(shown, product => products[product].Before, product => products[product].After, make);
        return Table.Of(
            shown,
            [
                new(
                    "Product",
                    product => Cell.Product((products[product].After ?? products[product].Before)!.Product, product),
                    IsText: true
                ),
                .. Both(sales => Columns.Prices("Price", sales, sale => sale is null ? null : (sale.Product, sale.Price))),
                new("Change", product => ChangeText(products[product].Before?.Price, products[product].After?.Price)),
                .. Both(sales => Columns.Sold("Sold", sales, sale => sale)),
            ]
        );
    }

    private static IEnumerable<Block> Buyers(Difference difference)
    {
        var moves = difference.Moves;
        if (moves.Count == 0)
        {
            return [];
        }

        // A few of each kind, so that large gains do not hide every loser and switcher.
        IEnumerable<int> Largest(Func<BuyerMove, bool> kind, int count) =>
            Enumerable
                .Range(0, moves.Count)
                .Where(index => kind(moves[index]))
                .OrderByDescending(index => Math.Abs(moves[index].NearGain))
                .Take(count);
        var third = Screenful.Buyers / 3;
        var shown = Largest(move => move.Sign > 0, third)
            .Union(Largest(move => move.Sign < 0, third))
            .Union(Largest(move => move.Switches, third))
            .Union(Largest(_ => true, Screenful.Buyers))
            .Take(Screenful.Buyers)
            .OrderByDescending(index => moves[index].NearGain)
            .Select(index => difference.Buyers[index])
            .ToList();
        var hasCounts = difference.Before.Market.Terms.AnyCounts || difference.After.Market.Terms.AnyCounts;
        long PeopleOf(BuyerChange buyer) =>
            buyer.After is { } now ? difference.After.Market.Terms.Count(now.Row) : difference.Before.Market.Terms.Count(buyer.Before!.Row);
        var places = difference
            .Products.Index()
            .ToDictionary(product => product.Item.Name, product => product.Index, StringComparer.OrdinalIgnoreCase);
        Cell Bought(Solution side, Purchase? purchase) =>
            purchase is null ? Columns.None
            : side.Split(purchase.Row) is { } split ? split
            : purchase.Quantity.IsZero ? "nothing"
            : Cell.Product(side.Market.Products[purchase.Choice], places[purchase.Product!]);
        return
        [
            new Heading("Who gains, loses or switches", Minor: true),
            Table.Of<BuyerChange>(
                shown,
                [
                    new("Buyer", buyer => Label.Short(buyer.Name), IsText: true),
                    hasCounts ? new("Count", buyer => Count(PeopleOf(buyer))) : null,
                    new("Bought", buyer => Bought(difference.Before, buyer.Before), IsText: true),
                    new("Buys", buyer => Bought(difference.After, buyer.After) with { Strong = buyer.Switches }, IsText: true),
                    .. BeforeAndAfter(
                        shown,
                        buyer => buyer.UtilityBefore,
                        buyer => buyer.UtilityAfter,
                        all => Columns.Money(difference.After.Market.UtilityTitle(), all, utility => utility)
                    ),
                    new("Change", buyer => ChangeText(buyer.UtilityBefore, buyer.UtilityAfter)),
                ]
            ),
            .. Screenful.Note(
                moves.Count > shown.Count,
                $"{Count(shown.Count)} of {Count(moves.Count, hasCounts ? "group" : "buyer")}: the largest gains, losses and switches.",
                advice: "For all of them, read Buyers in C#."
            ),
        ];
    }
}
