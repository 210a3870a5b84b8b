using System.Globalization;
using SellingInteractive.Numbers;

namespace SellingInteractive.Tests;

/// <summary>
/// A seeded market with price rules, as plain data and as market text. It crosses every rule with ties, near-ties, budgets, parties, buyers
/// of very different sizes and currencies from 1e-12 to 1e12. Its allowed prices are worked out here from the rules' wording alone.
/// </summary>
internal sealed class RuledMarket
{
    private const long Huge = 1_000_000_000;

    private readonly decimal _coin;
    private readonly List<string> _lines = ["buyers want whole units"];
    private SplitMix _random;

    public RuledMarket(int seed, int size = 1)
    {
        _random = new SplitMix((ulong)seed);
        _coin = Pick(1, 1, 1, 1, 0.01m, 1e-12m, 1e12m);
        Goal = Pick(Goal.Revenue, Goal.Profit);
        TopValue = Pick(12, 20, 25) * size;
        var count = 1 + _random.Below(3 * size);
        var generalTick = Pick(2.5m, 4, 5, 5);
        decimal[] generalEndings = _coin == 1 && OneIn(4) ? Endings() : null;
        decimal? generalRise = OneIn(8) ? Pick(20, 50) : null;
        decimal? generalCut = OneIn(8) ? Pick(25, 50) : null;
        _lines.AddRange([$"market ruled-{seed}", $"goal {Goal}", $"tick {Money(generalTick)}"]);
        _lines.AddRange(generalEndings is null ? [] : [$"ending {Money(generalEndings)}"]);
        _lines.AddRange(generalRise is null ? [] : [$"max-rise {generalRise}%"]);
        _lines.AddRange(generalCut is null ? [] : [$"max-cut {generalCut}%"]);
        var isScarce = !OneIn(3);
        var hasGiants = size == 1 && OneIn(6);
        for (var product = 0; product < count; product++)
        {
            var supply = isScarce && !OneIn(3) ? 1 + _random.Below(5) + (hasGiants && OneIn(2) ? Huge : 0) : default(long?);
            AddProduct(supply, generalTick, generalEndings, generalRise, generalCut, size);
        }

        for (var rivals = Pick(0, 0, 1, 1, 2); rivals > 0; rivals--)
        {
            var price = Amount();
            _lines.Add($"rival P{Products.Count} {Money(price)}");
            Products.Add(new([price], Stock: long.MaxValue, Cost: price, IsRival: true));
        }

        for (var relations = Products.Count == 1 ? 0 : Pick(0, 1, 1, 1, 2) * size; relations > 0; relations--)
        {
            AddRelation(count > 1 && !OneIn(5) ? count : Products.Count);
        }

        AddBuyers(size, hasGiants);
    }

    public Goal Goal { get; }

    /// <summary>No value is above it by 1 or more.</summary>
    public int TopValue { get; }

    public string Text => string.Join('\n', _lines);

    public List<PlainProduct> Products { get; } = [];

    /// <summary>Each with the later of its two products.</summary>
    public List<(int Last, Func<decimal[], bool> Holds)> Relations { get; } = [];

    public List<PlainBuyer> Buyers { get; } = [];

    public Rational InMoney(decimal amount) => (Rational)amount * _coin;

    private static bool EndsIn(decimal price, decimal ending) =>
        price >= ending
        && (price - ending)
            % (
                ending < 1 ? 1
                : ending < 10 ? 10
                : 100
            )
            == 0;

    private bool OneIn(int many) => _random.Below(many) == 0;

    private T Pick<T>(params T[] options) => options[_random.Below(options.Length)];

    private decimal Amount() => OneIn(2) ? 5 * (1 + _random.Below(TopValue / 5)) : 1 + _random.Below(TopValue);

    private decimal[] Endings() => Pick<decimal[]>([9], [5], [4.99m, 9.99m], [2, 9], [9, 15], [19, 25, 7.5m, 9]);

    private string Money(params decimal[] amounts) => string.Join(", ", amounts.Select(amount => RationalText.Exact(InMoney(amount))));

    private void AddProduct(
        long? supply,
        decimal generalTick,
        decimal[] generalEndings,
        decimal? generalRise,
        decimal? generalCut,
        int size
    )
    {
        var name = $"P{Products.Count}";
        var today = Amount();
        decimal? tick = OneIn(3) ? Pick(2.5m, 3, 4, 5) : null;
        decimal? floor = OneIn(6) ? Amount() / 2 : null;
        decimal? cost = OneIn(2) ? Amount() / 4 : null;
        decimal? ceiling = OneIn(4 * size) ? Amount() + 5 : null;
        decimal? single = OneIn(8 * size) ? Pick(today, Amount()) : null;
        decimal[] listed = OneIn(5) ? [Amount(), Amount() - 0.01m, Pick(Amount(), TopValue + 10)] : null;
        decimal[] endings = _coin == 1 && OneIn(4) ? Endings() : null;
        decimal? rise = OneIn(8 * size) ? Pick(0, 20, 100) : null;
        decimal? cut = OneIn(8 * size) ? Pick(0, 25, 100) : null;
        (string Word, string Operands)[] terms =
        [
            ("today", Money(today)),
            ("tick", tick is null ? null : Money(tick.Value)),
            ("floor", floor is null ? null : Money(floor.Value)),
            ("cost", cost is null ? null : Money(cost.Value)),
            ("ceiling", ceiling is null ? null : Money(ceiling.Value)),
            (
                "fixed",
                single is null ? null
                : single == today ? "today"
                : Money(single.Value)
            ),
            ("allow", listed is null ? null : Money(listed)),
            ("ending", endings is null ? null : Money(endings)),
            ("max-rise", rise is null ? null : $"{rise}%"),
            ("max-cut", cut is null ? null : $"{cut}%"),
        ];
        var given = terms.Where(term => term.Operands is not null).ToLookup(_ => OneIn(2));
        var stock = supply?.ToString(CultureInfo.InvariantCulture) ?? "unlimited";
        _lines.Add($"product {name} supply {stock}{string.Concat(given[true].Select(term => $" {term.Word} {term.Operands}"))}");
        _lines.AddRange(given[false].Select(term => $"{term.Word} {name} {term.Operands}"));

        // So far up, every relation here has had room to be kept.
        var reach = TopValue + 260;
        endings ??= tick is null ? generalEndings : null;
        var step = tick ?? generalTick;
        IEnumerable<decimal> prices = single is not null
            ? [single.Value]
            : listed
                ?? (
                    endings is not null
                        ? endings.SelectMany(ending =>
                            Enumerable.Range(0, reach).Select(whole => whole + (ending % 1)).Where(price => EndsIn(price, ending))
                        )
                        : Enumerable.Range(0, (int)(reach / step)).Select(ticks => ticks * step)
                );
        rise ??= single is null ? generalRise : null;
        cut ??= single is null ? generalCut : null;
        prices = prices.Where(price => !(price < floor || price < cost || price > ceiling));
        prices = prices.Where(price => !(price > today * (1 + (rise / 100)) || price < today * (1 - (cut / 100))));
        Products.Add(new([.. prices.Distinct().Order()], supply ?? long.MaxValue, Goal == Goal.Profit ? cost ?? 0 : 0, IsRival: false));
    }

    private void AddRelation(int among)
    {
        int[] chosen = [.. Enumerable.Range(0, among).OrderBy(_ => _random.Next()).Take(Pick(2, 2, 3))];
        var word = Pick("order", "order", "same-price", "gap");
        chosen = word == "gap" ? chosen[..2] : chosen;
        decimal? from = OneIn(4) ? null : Pick(-5, 0, 2, 5);
        decimal? to = from is not null && OneIn(3) ? null : (from ?? 0) + Pick(0, 3, 5, 10);
        var range = (from is null ? "" : $" from {Money(from.Value)}") + (to is null ? "" : $" to {Money(to.Value)}");
        _lines.Add($"{word} {string.Join(", ", chosen.Select(product => $"P{product}"))}{(word == "gap" ? range : "")}");
        foreach (var (first, second) in chosen.Zip(chosen.Skip(1)))
        {
            bool Holds(decimal[] prices) =>
                word switch
                {
                    "order" => prices[first] < prices[second],
                    "same-price" => prices[first] == prices[second],
                    _ => !(prices[second] - prices[first] < from || prices[second] - prices[first] > to),
                };

            Relations.Add((Math.Max(first, second), Holds));
        }
    }

    private void AddBuyers(int size, bool hasGiants)
    {
        var (hasUnits, hasCounts, hasBudgets) = (OneIn(2), OneIn(2), OneIn(2));
        decimal[] offsets = Pick<decimal[]>([0], [0], [0, -0.01m, 0.5m], [0, 0, 1e-12m, -1e-12m]);
        for (var buyer = _random.Below(6 * size * size); buyer >= 0; buyer--)
        {
            decimal[] values = [.. Products.Select((_, product) => OneIn(4) && product > 0 ? 0 : Amount() + Pick(offsets))];

            // The exhaustive search can pour one huge count into the room that is left, and no more.
            var units =
                hasGiants && buyer > 0 && OneIn(3) ? Huge
                : hasUnits ? Pick(1L, 1, 2, 3)
                : 1;
            var count =
                hasGiants && buyer == 0 ? Huge / units
                : hasCounts ? Pick(1L, 1, 2, 3)
                : 1;
            decimal? budget = hasBudgets && OneIn(2) ? Amount() * Pick(1, units) : null;
            var wishes = values.Select((value, product) => $"P{product} {Money(value)}");
            _lines.Add(
                $"buyer b{buyer} units {units} count {count}{(budget is null ? "" : $" budget {Money(budget.Value)}")} values "
                    + $"{string.Join(", ", wishes)}"
            );
            Buyers.Add(new(values, units, count, budget));
        }
    }
}

/// <summary>Its cost is what the goal takes off a price.</summary>
internal sealed record PlainProduct(decimal[] Prices, long Stock, decimal Cost, bool IsRival);

internal sealed record PlainBuyer(decimal[] Values, long Units, long Count, decimal? Budget);
