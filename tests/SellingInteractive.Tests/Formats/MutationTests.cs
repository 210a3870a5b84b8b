using System.Text;
using SellingInteractive.Text;

namespace SellingInteractive.Tests.Formats;

/// <summary>
/// Whatever the input, a reader ends in a result or a <see cref="MarketException"/>. Any other exception fails these tests.
/// </summary>
public class MutationTests
{
    private static readonly string[] Pieces =
    [
        "\"",
        "\"\"",
        "'",
        "“",
        ",",
        ";",
        "\t",
        "\n",
        "\r",
        " ",
        "#",
        "-",
        ".",
        "/",
        "%",
        "€",
        "(",
        ")",
        "{",
        "}",
        "[",
        "]",
        ":",
        "0",
        "e999",
        "1,234",
        "\0",
        "\\u{",
        "\\ud800",
        "null",
        "supply",
        "total",
        "budget",
        "buyer",
        "product",
        "value",
        "wants",
        "from",
        "sep=",
        "😀",
        "\uFFFE",
    ];

    private static readonly Dictionary<string, string> Samples = new()
    {
        ["wide"] = "Title\n" + Reading.Clean.Replace("bob", "\"b,b\"") + "Total,3066,5,2.25\n",
        ["European"] = "sep=;\nbudget;A;B;note\nsupply;1.200;4;\n1.000,5 €;50%;-;x\n2;1;1/3;\n",
        ["long"] = "buyer,budget,product,value,supply\nx,1,A,2,5\nx,,B,1,6\ny,2,A,1,\nsupply,,C,3,\n",
        ["preferences"] = "buyer,budget,preference\nsupply,5,A\nsupply,6,B\nx,1,\"A,B\"\ny,2,A,B\n",
        ["text"] = MarketTextTests.Rides,
        ["JSON"] = JsonTests.Rides,
    };

    public static TheoryData<string> SampleNames => [.. Samples.Keys];

    [Theory]
    [MemberData(nameof(SampleNames))]
    public Task Every_prefix_and_mutation_ends_in_a_market_or_a_diagnostic(string name) =>
        AssertBothEndsOccur(Samples[name], bytes => Reading.Read(bytes, bytes.Length % 4 == 0 ? Reading.Supplies(("A", 1)) : null));

    [Fact]
    public Task Every_prefix_and_mutation_of_an_outcome_ends_in_one_or_a_diagnostic() =>
        AssertBothEndsOccur(
            """
            {"format": 1, "prices": {"B": "1/3"}, "products": [{"name": "A", "price": 0.5, "exactPrice": "1/2"}],
             "buyers": [{"name": "x", "product": null}]}
            """,
            bytes => MarketFile.ReadOutcome(new MemoryStream(bytes))
        );

    [Fact]
    public async Task Faulty_text_still_gets_completions_and_hover_inside_it()
    {
        using var folder = new ScratchFolder();
        folder.Write("t.csv", "buyer,budget,Sedan,Mini van\nd,1,1,1\n");
        await AssertBothEndsOccur(MarketTextTests.Rides + "\nbuyers from \"t.csv\" name buyer decimal point encoding utf-8", bytes =>
        {
            var text = Encoding.UTF8.GetString(bytes);
            for (var offset = text.Length; offset >= 0; offset -= 17)
            {
                var found = MarketTextHelp.Complete(text, offset, folder.Root);
                Assert.InRange(offset, found.Start, found.Start + found.Length);
                Assert.InRange(MarketTextHelp.Hover(text, offset) is { } hover ? hover.Start + hover.Length : offset, offset, text.Length);
            }

            return MarketText.Parse(text, new() { BaseFolder = folder.Root });
        });
    }

    // The wait turns a hang into a failure.
    private static Task AssertBothEndsOccur(string sample, Func<byte[], object> read) =>
        Task.Run(() =>
            {
                var (accepted, refused) = (0, 0);
                foreach (var bytes in Spoiled(Encoding.UTF8.GetBytes(sample)))
                {
                    var failure = Record.Exception(() => read(bytes));
                    Assert.True(failure is null or MarketException { Errors.Count: > 0 }, $"{Encoding.UTF8.GetString(bytes)}\n{failure}");
                    (accepted, refused) = failure is null ? (accepted + 1, refused) : (accepted, refused + 1);
                }

                Assert.True(accepted > 20 && refused > 20, $"{accepted} accepted and {refused} refused: the mutations test too little.");
            })
            .WaitAsync(TimeSpan.FromMinutes(10));

    private static IEnumerable<byte[]> Spoiled(byte[] sample)
    {
        for (var length = 0; length <= sample.Length; length++)
        {
            yield return sample[..length];
        }

        var random = new Random(4);
        for (var round = 0; round < 1_500; round++)
        {
            var bytes = sample.ToList();
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                var (at, from) = (random.Next(bytes.Count), random.Next(sample.Length));
                bytes.RemoveRange(at, Math.Min(random.Next(2) * random.Next(8), bytes.Count - at));
                bytes.InsertRange(
                    at,
                    random.Next(6) switch
                    {
                        0 => [],
                        1 => [(byte)random.Next(256)],
                        2 => sample[from..Math.Min(from + random.Next(40), sample.Length)],
                        _ => Encoding.UTF8.GetBytes(Pieces[random.Next(Pieces.Length)]),
                    }
                );
            }

            yield return [.. bytes];
        }
    }
}
