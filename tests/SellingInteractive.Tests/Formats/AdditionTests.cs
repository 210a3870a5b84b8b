using System.Globalization;
using static SellingInteractive.Tests.Formats.Reading;

namespace SellingInteractive.Tests.Formats;

/// <summary>Clean tables with what spreadsheets add to them, under words that the reader does not know.</summary>
public class AdditionTests
{
    private static readonly string[] Names = ["ilse", "omar", "pia", "ravi", "sol", "tess", "ugo", "vera", "wim"];
    private static readonly string[] Boats = ["Kayak", "Canoe", "Raft", "Punt"];

    private static readonly (string Word, Func<IEnumerable<decimal>, decimal> Of)[] Measures =
    [
        ("Yhteensä", numbers => numbers.Sum()),
        ("Keskiarvo", numbers => Math.Round(numbers.Average(), 2)),
        ("Pienin", numbers => numbers.Min()),
        ("Suurin", numbers => numbers.Max()),
    ];

    [Fact]
    public void No_mix_of_additions_gives_another_market_in_silence()
    {
        var clean = 0;
        for (var seed = 0; seed < 1_500; seed++)
        {
            var (text, expected, words) = Make(new Random(seed));
            try
            {
                var market = Read(text);
                var kept = words.FindAll(word => market.Summary().Contains(word));
                var isNamed = kept.Exists(word => market.Warnings.Any(warning => warning.Contains($"'{word}'")));
                Assert.True(
                    market.Summary() == expected || isNamed,
                    $"seed {seed}\n{text}\n{market.Summary()}\n{string.Join('\n', market.Warnings)}"
                );
                clean += market.Summary() == expected ? 1 : 0;
            }
            catch (MarketException refusal)
            {
                Assert.True(words.Count > 0, $"seed {seed}\n{text}\n{refusal.Message}");
            }
        }

        // Refusing everything would pass the rest.
        Assert.InRange(clean, 600, 1_500);
    }

    private static (string Text, string Expected, List<string> Words) Make(Random random)
    {
        var (buyers, products) = (random.Next(4, Names.Length + 1), random.Next(2, Boats.Length + 1));
        List<decimal> Draw(int count) => [.. Enumerable.Range(0, count).Select(_ => random.Next(100, 9_000) / 100m)];
        var supplies = Draw(products).ConvertAll(Math.Ceiling);
        var numbers = Names[..buyers].Select(_ => Draw(1 + products)).ToList();
        var builder = Boats[..products]
            .Zip(supplies)
            .Aggregate(new MarketBuilder(), (sofar, boat) => sofar.Product(boat.First, boat.Second));
        Names
            .Zip(numbers)
            .ToList()
            .ForEach(row => builder.Buyer(row.First, row.Second[0], [.. row.Second.Skip(1).Select(value => (Rational)value)]));

        var mark = random.Next(3) == 0 ? ',' : '.';
        string Spell(decimal number) => number.ToString(CultureInfo.InvariantCulture).Replace('.', mark);
        List<string> words = [];
        List<string> header = [random.Next(2) == 0 ? "buyer" : "Ostaja", "budget", .. Boats[..products]];
        List<string> supplyRow = ["supply", "", .. supplies.Select(Spell)];
        if (random.Next(3) == 0)
        {
            var (word, measure) = Measures[random.Next(2)];
            words.Add($"Rivin {word}");
            header.Add(words[^1]);
            supplyRow.Add(random.Next(2) == 0 ? "" : Spell(measure(supplies)));
            numbers.ForEach(row => row.Add(measure(row.Skip(1))));
        }

        var rows = Names.Zip(numbers, (name, row) => row.ConvertAll(Spell).Prepend(name).ToList()).ToList();
        var onTop = random.Next(4) == 0;
        foreach (var (word, measure) in Measures.Where(_ => random.Next(5) == 0))
        {
            words.Add(word);
            rows.Insert(
                onTop ? 0 : rows.Count,
                [word, .. numbers[0].Select((_, column) => Spell(measure(numbers.Select(row => row[column]))))]
            );
        }

        rows.Insert(random.Next(3) == 0 ? rows.Count : 0, supplyRow);
        rows.Insert(0, header);
        if (random.Next(4) == 0)
        {
            words.Add("Rivi");
            var column = random.Next(2) == 0 ? 0 : header.Count;
            rows.Index().ToList().ForEach(row => row.Item.Insert(column, row.Index == 0 ? "Rivi" : $"{row.Index}"));
        }

        var lines = rows.ConvertAll(row => string.Join(mark == ',' ? ';' : ',', row));
        lines.InsertRange(random.Next(1, lines.Count), random.Next(3) == 0 ? [""] : []);
        lines.InsertRange(0, random.Next(3) == 0 ? ["Venekysely", ""] : []);
        return (string.Join('\n', lines), builder.Build().Summary(), words);
    }
}
