using SellingInteractive.Model;
using SellingInteractive.Tests.Cli;
using SellingInteractive.Text;

namespace SellingInteractive.Tests.Formats;

/// <summary>An entry in the table of attributes is all that every format needs.</summary>
public sealed class AttributeTests : IDisposable
{
    private const string Plain = "buyers want whole units\nproduct A supply 2\nproduct B supply 3\nbuyer ann values A 9, B 8\n";

    private readonly ScratchFolder _folder = new();

    public static TheoryData<string> Words => [.. ProductAttribute.All.Select(attribute => attribute.Word)];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Words))]
    public void Text_a_catalogue_and_an_option_give_the_same_market_which_every_format_keeps(string word)
    {
        var plain = _folder.Write("plain.market", Plain);
        var market = MarketText.Parse($"{Plain}{word} B 4");

        Assert.Equal(4, ProductAttribute.Named(word).Of(market.Product("B")));
        Assert.Equal(
            market,
            MarketFile.Read(plain, new() { CatalogFile = _folder.Write("shop.csv", $"product,stock,{word}\nA,2,\nB,3,4\n") })
        );
        foreach (var saved in new[] { "m.market", "m.json", "m.csv", "m.xlsx" }.Select(name => _folder[name]))
        {
            ToolRun.Of("export", plain, $"--{word}", "B=4", "--market", "--out", saved).Succeeded();
            Assert.Equal(market, MarketFile.Read(saved));
        }
    }

    [Theory]
    [MemberData(nameof(Words))]
    public void It_is_completed_and_checked(string word)
    {
        const string Line = "product C supply 1 ";

        Assert.Contains(word, MarketTextHelp.Complete(Line, Line.Length).Items.Select(item => item.Label));
        Assert.Equal(5, Assert.Throws<MarketException>(() => MarketText.Parse($"{Plain}{word} B -4")).Errors.Single().Line);
    }
}
