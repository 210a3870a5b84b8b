using SellingInteractive.Generating;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using static SellingInteractive.MarketBuilder;

namespace SellingInteractive;

/// <summary>Makes markets for experiments and teaching. Products are named A, B, … and buyers b1, b2, …</summary>
public static class MarketGenerator
{
    private const int MostRatios = 1_000;
    private const int Cents = -2;

    // Draws one buyer: fills in the values and returns the budget, all in cents.
    private delegate long DrawBuyer(Span<long> values);

    /// <summary>A random market. The same options give the same market on every machine.</summary>
    /// <exception cref="MarketException">A size is below 1 or past a limit.</exception>
    public static Market Generate(GenerateOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new GenerateOptions();
        Validate(options);

        // Only whole numbers are drawn, because floating-point functions differ between platforms.
        var random = new Dice(options.Seed);
        var products = DrawProducts(options, random);
        var draw = options.Kind switch
        {
            MarketKind.Uniform => Uniform(random),
            MarketKind.Correlated => Correlated(random, options.Products),
            MarketKind.FewRatios => FewRatios(random, options.Products, options.Ratios),
            _ => throw new ArgumentOutOfRangeException(nameof(options), "The kind of market is not one of MarketKind's."),
        };

        var budgets = new ColumnBuilder(options.Buyers);
        var columns = Array.ConvertAll(products, _ => new ColumnBuilder(options.Buyers));
        var values = new long[options.Products];
        for (var row = 0; row < options.Buyers; row++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var budget = draw(values);
            budgets.Add(options.WholeUnits ? 0 : budget, Cents);
            for (var product = 0; product < values.Length; product++)
            {
                columns[product].Add(values[product], Cents);
            }
        }

        return new Market(
            options.Name,
            products,
            BuyerNames.Numbered(options.Buyers),
            budgets.Build(),
            ValueTable.OfColumns(options.Buyers, Array.ConvertAll(columns, column => column.Build())),
            terms: options.WholeUnits ? BuyerTerms.Unbudgeted(options.Buyers) : null
        );
    }

    /// <summary>
    /// The reduction from Partition: a buyer for each number, with that budget and value 1 for both products, whose
    /// supplies are half the sum. The best utility equals the sum exactly when the numbers split into two equal halves.
    /// </summary>
    /// <exception cref="MarketException">There is no number, or one is not above 0 or is past a limit.</exception>
    public static Market FromPartition(IEnumerable<Rational> numbers, string name = "partition")
    {
        ArgumentNullException.ThrowIfNull(numbers);
        ValidateName(name);
        var budgets = new ColumnBuilder();
        var ones = new ColumnBuilder();
        foreach (var number in numbers)
        {
            Refuse(Limits.SizeFault(budgets.Count + 1, 2), "the market");
            if ((number.Sign <= 0 ? "must be above 0" : Limits.NumberFault(number)) is { } fault)
            {
                throw new MarketException($"number {budgets.Count + 1} of the partition {fault}");
            }

            budgets.Add(number);
            ones.Add(1, 0);
        }

        Refuse(budgets.Count == 0 ? "needs at least one number" : null, "a partition");
        var money = budgets.Build();
        var values = ones.Build();
        var half = money.Sum() / 2;
        Refuse(Limits.SupplyFault(half), "half the sum of the numbers");
        return new Market(
            name,
            [new Product("A", half), new Product("B", half)],
            BuyerNames.Numbered(money.Count),
            money,
            ValueTable.OfColumns(money.Count, [values, values])
        );
    }

    private static void Validate(GenerateOptions options)
    {
        ValidateName(options.Name);
        Refuse(
            options.Buyers < 1 ? "needs at least 1 buyer"
                : options.Products < 1 ? "needs at least 1 product"
                : null,
            "a market"
        );
        Refuse(Limits.SizeFault(options.Buyers, options.Products), "the market asked for");
        Refuse(options.Ratios is < 1 or > MostRatios ? $"must be from 1 to {MostRatios}" : null, "the number of ratios");
    }

    private static void ValidateName(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        CheckedName(name);
    }

    // About five units a buyer in all, so prices stay near 10 at every size. With whole units, half a unit.
    private static Product[] DrawProducts(GenerateOptions options, Dice random) =>
        [
            .. Enumerable
                .Range(0, options.Products)
                .Select(index => new Product(
                    Letters(index),
                    Math.Max(1, (long)options.Buyers * random.Between(250, 750) / ((options.WholeUnits ? 1_000 : 100) * options.Products))
                )),
        ];

    private static string Letters(int index) => (index < 26 ? "" : Letters((index / 26) - 1)) + (char)('A' + (index % 26));

    private static DrawBuyer Uniform(Dice random) =>
        values =>
        {
            foreach (ref var value in values)
            {
                value = random.Between(1, 10_000);
            }

            return random.Between(100, 10_000);
        };

    private static DrawBuyer Correlated(Dice random, int products)
    {
        var qualities = Enumerable.Range(0, products).Select(_ => random.Between(40, 100)).ToArray();
        return values =>
        {
            long wealth = random.Between(1_000, 8_000);
            for (var product = 0; product < values.Length; product++)
            {
                values[product] = wealth * qualities[product] * random.Between(800, 1_200) / 100_000;
            }

            return wealth * random.Between(800, 1_200) / 1_000;
        };
    }

    private static DrawBuyer FewRatios(Dice random, int products, int ratios)
    {
        // The first value rises from taste to taste and the second falls, so no two tastes share a ratio.
        var tastes = Enumerable
            .Range(1, ratios)
            .Select(taste =>
                Enumerable
                    .Range(0, products)
                    .Select(product =>
                        product switch
                        {
                            0 => taste,
                            1 => ratios + 1 - taste,
                            _ => random.Between(1, ratios),
                        }
                    )
                    .ToArray()
            )
            .ToArray();
        return values =>
        {
            var taste = tastes[random.Between(0, ratios - 1)];
            var keenness = random.Between(1, 5);
            for (var product = 0; product < values.Length; product++)
            {
                values[product] = 100L * keenness * taste[product];
            }

            return random.Between(100, 10_000);
        };
    }
}
