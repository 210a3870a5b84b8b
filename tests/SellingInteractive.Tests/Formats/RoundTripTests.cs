using System.Numerics;
using CsCheck;
using SellingInteractive.Model;
using SellingInteractive.Output;

namespace SellingInteractive.Tests.Formats;

public class RoundTripTests
{
    private static readonly string[] Pieces =
    [
        "a",
        "b1",
        "b2",
        "007",
        "1.5",
        "supply",
        "Total",
        "total",
        "Average",
        "buyer",
        "budget",
        "name",
        "product",
        "value",
        "preference",
        "from",
        "floor",
        "tick",
        "keep money",
        "unlimited",
        "Max",
        "All",
        "No.",
        "_",
        ".",
        "NA",
        "wants",
        "ignore",
        " ",
        "'",
        "\"",
        "“",
        "’",
        ",",
        ";",
        "\t",
        "|",
        "\n",
        "\r\n",
        "\r",
        "#",
        "=",
        "-",
        "@",
        "\\",
        "\\u{41}",
        "_x0041_",
        "<b>&",
        "é",
        "e\u0301",
        "😀",
        "\u0001",
        "\u00A0",
        "```",
        "sep=",
        "(",
        ")",
    ];

    private static readonly Gen<string> Name = Gen.Int[0, Pieces.Length - 1]
        .Array[1, 3]
        .Select(picks => string.Concat(picks.Select(pick => Pieces[pick])))
        .Where(name => !Padding.Trim(name).IsEmpty);

    private static readonly Gen<Rational> Positive = Gen.OneOf(
        Gen.Int[1, 3].Select(number => (Rational)number),
        Gen.Select(Gen.Int[1, 9_999], Gen.Int[-4, 0], (digits, exponent) => Rational.FromDecimal(digits, exponent)),
        Gen.Select(Gen.Long[1, long.MaxValue], Gen.Int[-60, 40], (digits, exponent) => Rational.FromDecimal(digits, exponent)),
        Gen.Select(Gen.Int[1, 999], Gen.Int[1, 999], (above, below) => new Rational(above, below)),
        Gen.Int[1, 190]
            .Select(power => new Rational(BigInteger.Pow(3, power / 2), BigInteger.Pow(2, power)))
            .Where(number => Limits.NumberFault(number) is null)
    );

    private static readonly Gen<Rational> Number = Gen.Frequency((1, Gen.Const(Rational.Zero)), (3, Positive));

    private static readonly Gen<Market> Markets = Gen.Select(
            Name,
            Gen.Select(Name, Positive).Array[1, 3],
            Gen.Select(Name, Number, Number.Array[3]).Array[1, 5],
            (name, products, buyers) =>
            {
                try
                {
                    var builder = products.Aggregate(new MarketBuilder(name), (sofar, product) =>
                        sofar.Product(product.Item1, product.Item2)
                    );
                    return buyers
                        .Aggregate(builder, (sofar, buyer) => sofar.Buyer(buyer.Item1, buyer.Item2, buyer.Item3[..products.Length]))
                        .Build();
                }
                catch (MarketException)
                {
                    return null;
                }
            }
        )
        .Where(market => market is not null);

    private static readonly Gen<Market> Ruled = Gen.Select(
        Markets,
        Gen.Select(Gen.Int[0, 7], Positive, Positive).Array[3],
        Gen.Bool,
        (market, rules, keep) =>
            market
                .Products.Zip(rules)
                .Aggregate(market.WithKeepMoney(keep), (sofar, pair) =>
                {
                    var (name, (mix, floor, tick)) = (pair.First.Name, pair.Second);
                    sofar = mix % 2 == 1 ? sofar.WithTick(name, tick) : sofar;
                    sofar = mix >= 2 ? sofar.WithFloor(name, mix < 4 ? 0 : floor) : sofar;
                    return mix >= 6 ? sofar.WithUnlimitedSupply(name) : sofar;
                })
    );

    public static TheoryData<string> Extensions => ["market", "csv", "tsv", "xlsx", "json"];

    [Theory]
    [MemberData(nameof(Extensions))]
    public void Any_market_reads_back_equal(string extension) => Markets.ForAll(200, market => AssertReadsBack(market, extension));

    [Theory]
    [MemberData(nameof(Extensions))]
    public void Any_rules_read_back_equal(string extension) => Ruled.ForAll(150, market => AssertReadsBack(market, extension));

    [Fact]
    public void Any_market_reads_back_equal_from_a_long_table() =>
        Gen.OneOf(Markets, Ruled)
            .ForAll(600, market =>
            {
                using var text = new StringWriter();
                MarketCsv.Write(new MarketTable(market, isWorkbook: false).Long(), text, ',');
                var read = Reading.Read(text.ToString());
                Assert.Equal(market.Summary(), read.Summary());
                Assert.Equal(market.Warnings, read.Warnings);
                Assert.Equal(market, read);
            });

    [Theory]
    [MemberData(nameof(Extensions))]
    public void A_wide_and_sparse_market_saves_small_with_its_idle_buyers_and_unwanted_products(string extension)
    {
        var builder = Enumerable
            .Range(0, 20_000)
            .Aggregate(new MarketBuilder(), (sofar, product) => sofar.Product($"p{product}", product + 1));
        for (var buyer = 0; buyer < 3_000; buyer++)
        {
            builder.Buyer(
                $"x{buyer * 7}",
                buyer % 50,
                buyer % 9 == 0 ? [] : new[] { ($"p{19_999 - buyer}", (Rational)3), ($"p{buyer}", 0.5) }
            );
        }

        using var folder = new ScratchFolder();
        var (market, path) = (builder.Floor("p9000", 2).Build(), folder[$"m.{extension}"]);
        market.Save(path);
        Assert.InRange(new FileInfo(path).Length, 1, 2_000_000);
        Assert.True(market.Equals(MarketFile.Read(path)));
    }

    [Theory]
    [MemberData(nameof(Extensions))]
    public void A_last_buyer_with_the_sums_of_the_others_reads_back(string extension) =>
        AssertReadsBack(
            new MarketBuilder().Product("A", 1.234).Buyer("x", 1, 1).Buyer("y", 1, 1).Buyer("North total", 2, 1).Buyer("All", 4, 3).Build(),
            extension
        );

    private static void AssertReadsBack(Market market, string extension)
    {
        using var folder = new ScratchFolder();
        var path = folder[$"m.{extension}"];
        market.Save(path);
        foreach (var read in new[] { MarketFile.Read(path), Reading.Read(File.ReadAllBytes(path)) })
        {
            Assert.Equal(market.Summary(), read.Summary());
            Assert.Equal(market.Warnings, read.Warnings);
            Assert.True(market.Equals(read) && (extension is not ("market" or "json") || market.Name == read.Name));
        }
    }
}
