using System.Globalization;
using System.Text.Json.Nodes;

namespace SellingInteractive.Tests.Cli;

/// <summary>Markets that both the tool's and the notebook's tests use.</summary>
internal static class HostSamples
{
    /// <summary>At the optimum ann takes all the sedans at 3, bob all the vans at 4, and the utility is 40.</summary>
    public const string Rides = """
        market rides
        product Sedan supply 10
        product "Mini van" supply 5
        buyer ann budget 30 values Sedan 3, "Mini van" 1
        buyer bob budget 20 values Sedan 1, "Mini van" 2
        """;

    /// <summary>The README's hotel. Its prices are 105, 200, 345 and 605, or with a tick of 10 they are 90, 190, 340 and 590.</summary>
    public static string Hotel =>
        $"""
            market hotel
            buyers want whole units
            tick 1
            buyers from "{TestFiles.Tutorial("answers.csv")}" catalog "{TestFiles.Tutorial("rooms.csv")}"
            """;

    public static TheoryData<string> Cases => [.. Expected.Select(entry => entry.Key)];

    /// <summary>With the best utility, to six decimals.</summary>
    public static TheoryData<string, double> PublicData =>
        new() { { "wholesale-2.csv", 690_751_237.763117 }, { "retail-2.csv", 44_723.158079 } };

    /// <summary>A Partition of 120 numbers of 45 digits, which no search settles in a test's lifetime.</summary>
    public static string HardNumbers { get; } = MakeHardNumbers();

    private static JsonObject Expected => JsonNode.Parse(File.ReadAllText(TestFiles.Case("expected.json"))).AsObject();

    public static void AssertOptimum(string name, IEnumerable<string> exactPrices, double utility)
    {
        Assert.Equal(Rational.Parse((string)Expected[name]["utility"]).ToDouble(), utility);
        if (Expected[name]["prices"] is JsonArray prices)
        {
            Assert.Equal(prices.Select(price => (string)price), exactPrices);
        }
    }

    public static T InGerman<T>(Func<T> work)
    {
        var before = (CultureInfo.CurrentCulture, CultureInfo.CurrentUICulture);
        CultureInfo.CurrentCulture = CultureInfo.CurrentUICulture = new CultureInfo("de-DE");
        try
        {
            Assert.Equal("0,5", 0.5.ToString(CultureInfo.CurrentCulture));
            return work();
        }
        finally
        {
            (CultureInfo.CurrentCulture, CultureInfo.CurrentUICulture) = before;
        }
    }

    private static string MakeHardNumbers()
    {
        var random = new Random(1);
        return string.Join(',', Enumerable.Range(0, 120).Select(_ => "1" + random.GetString("0123456789", 44)));
    }
}
