using System.Text;
using SellingInteractive.Numbers;

namespace SellingInteractive.Tests.Formats;

/// <summary>Short ways to read an input and to say what it should hold.</summary>
internal static class Reading
{
    public const string Clean = "buyer,budget,Sedan,Mini van\nsupply,,1200,40\nann,3000.5,3,1.25\nbob,45.5,1,1\ncy,20,1,\n";
    public const string CleanSummary = "Sedan=1200 Mini van=40 | ann 3000.5: 3 1.25 | bob 45.5: 1 1 | cy 20: 1 0";

    public const string BoatsSummary = "Kayak=10 Canoe=5 | ilse 20: 3 1 | omar 16: 1 2 | pia 12: 3 4";

    public static string Sample(string folder, string file) =>
        Path.Combine(TestFiles.Repository, "tests", "SellingInteractive.Tests", "Formats", folder, file);

    public static Market Read(string text, ReadOptions options = null) => Read(Encoding.UTF8.GetBytes(text), options);

    public static Market Read(byte[] bytes, ReadOptions options = null) => MarketFile.Read(new MemoryStream(bytes), options);

    public static ReadOptions Supplies(params (string Name, int Supply)[] supplies) =>
        new() { Supplies = supplies.ToDictionary(pair => pair.Name, pair => (Rational)pair.Supply) };

    public static string Summary(this Market market) =>
        string.Join(
            " | ",
            market
                .Buyers.Select(buyer =>
                    $"{buyer.Name} {RationalText.Exact(buyer.Budget)}: {string.Join(' ', buyer.Values.Select(RationalText.Exact))}"
                )
                .Prepend(string.Join(' ', market.Products.Select(product => $"{product.Name}={RationalText.Exact(product.Supply)}")))
        );

    /// <summary>Asserts that there is one fault, at this place and with this in its message.</summary>
    public static void AssertRefused(Func<object> read, int? line, int? column, string cause)
    {
        var error = Assert.Single(Assert.Throws<MarketException>(read).Errors);
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
        Assert.Equal((line, column), (error.Line, error.Column));
    }

    public static void AssertWarns(this Market market, string warning) =>
        Assert.Contains(warning, Assert.Single(market.Warnings), StringComparison.Ordinal);
}

/// <summary>A folder that lasts for one test.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("selling-").FullName;

    public string this[string name] => Path.Combine(Root, name);

    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name]));
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
