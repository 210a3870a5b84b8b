using System.Globalization;
using static SellingInteractive.Tests.Formats.Reading;

namespace SellingInteractive.Tests.Formats.Tables;

/// <summary>Clean tables with what spreadsheets add to them, under words that the reader does not know.</summary>
public class AdditionTests
{
    private const int Seeds = 2_000;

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
        for (var seed = 0; seed < Seeds; seed++)
        {
            var table = new Table(new Random(seed));
            var text = table.Text();
            try
            {
                var market = Read(text);
                var kept = table.Added.FindAll(word => market.Summary().Contains(word));
                var isNamed = kept.Exists(word => market.Warnings.Any(warning => warning.Contains($"'{word}'")));
                Assert.True(
                    market.Summary() == table.Expected || isNamed,
                    $"seed {seed}\n{text}\n{market.Summary()}\n{string.Join('\n', market.Warnings)}"
                );
                clean += market.Summary() == table.Expected ? 1 : 0;
            }
            catch (MarketException refusal)
            {
                Assert.True(table.Added.Count > 0, $"seed {seed}\n{text}\n{refusal.Message}");
            }
        }

        // Refusing everything would pass the rest.
        Assert.InRange(clean, Seeds * 2 / 5, Seeds);
    }

    private sealed class Table
    {
        private readonly Random _random;
        private readonly char _mark;
        private readonly bool _showsZeros;
        private readonly List<decimal> _supplies;

        // Each buyer's budget, and then their values.
        private readonly List<List<decimal>> _numbers;
        private readonly List<string> _header;
        private readonly List<string> _supplyRow;

        public Table(Random random)
        {
            _random = random;
            _mark = OneIn(3) ? ',' : '.';
            _showsZeros = OneIn(2);
            var boats = Boats[..random.Next(1, Boats.Length + 1)];
            var hasScores = OneIn(2);
            decimal Money() => random.Next(100, 9_000) / 100m;
            decimal Value(int buyer) =>
                buyer > 1 && OneIn(5) ? 0
                : hasScores ? random.Next(1, 6)
                : Money();
            _supplies = [.. boats.Select(_ => Math.Ceiling(Money()))];
            _numbers = [.. Enumerable.Range(0, random.Next(3, Names.Length + 1)).Select(Buyer)];
            _header = [OneIn(2) ? "buyer" : "Ostaja", "budget", .. boats];
            _supplyRow = ["supply", "", .. _supplies.Select(Spell)];

            var builder = new MarketBuilder();
            foreach (var (boat, supply) in boats.Zip(_supplies))
            {
                builder.Product(boat, supply);
            }

            foreach (var (name, row) in Names.Zip(_numbers))
            {
                builder.Buyer(name, row[0], [.. row.Skip(1).Select(value => (Rational)value)]);
            }

            Expected = builder.Build().Summary();

            List<decimal> Buyer(int buyer) => [Money(), .. boats.Select(_ => Value(buyer))];
        }

        public string Expected { get; }

        /// <summary>The names of the rows and columns that are no part of the market.</summary>
        public List<string> Added { get; } = [];

        public string Text()
        {
            if (_supplies.Count > 1 && OneIn(3))
            {
                AddMargin();
            }

            var rows = Names.Zip(_numbers, Row).ToList();
            rows.InsertRange(OneIn(4) ? 0 : rows.Count, Summaries());
            rows.Insert(OneIn(3) ? rows.Count : 0, _supplyRow);
            rows.Insert(0, _header);
            if (OneIn(5))
            {
                rows = [.. _header.Select((_, column) => rows.ConvertAll(row => row[column]))];
            }

            // Two numbers are no run.
            if (rows.Count > 3 && OneIn(4))
            {
                AddCounter(rows);
            }

            var lines = rows.ConvertAll(row => string.Join(_mark == ',' ? ';' : ',', row));
            lines.InsertRange(_random.Next(1, lines.Count), OneIn(3) ? [""] : []);
            lines.InsertRange(0, OneIn(3) ? ["Venekysely", ""] : []);
            return string.Join('\n', lines);
        }

        private bool OneIn(int times) => _random.Next(times) == 0;

        private string Spell(decimal number) =>
            number == 0 && !_showsZeros ? "" : number.ToString(CultureInfo.InvariantCulture).Replace('.', _mark);

        private List<string> Row(string name, List<decimal> numbers) => [name, .. numbers.Select(Spell)];

        // A sheet passes over empty cells.
        private IEnumerable<decimal> Shown(IEnumerable<decimal> numbers) =>
            numbers.Where(number => number > 0 || _showsZeros).DefaultIfEmpty();

        private void AddMargin()
        {
            var (word, measure) = Measures[_random.Next(2)];
            Added.Add($"Rivin {word}");
            _header.Add(Added[^1]);
            _supplyRow.Add(OneIn(2) ? "" : Spell(measure(_supplies)));
            _numbers.ForEach(row => row.Add(measure(Shown(row.Skip(1)))));
        }

        private List<List<string>> Summaries()
        {
            var rows = new List<List<string>>();
            foreach (var (word, measure) in Measures.Where(_ => OneIn(5)))
            {
                List<decimal> summary = [.. _numbers[0].Select((_, column) => measure(Shown(_numbers.Select(row => row[column]))))];

                // Nothing tells a row with the very numbers of a buyer from a second such buyer.
                if (!_numbers.Exists(row => row.SequenceEqual(summary)))
                {
                    Added.Add(word);
                    rows.Add(Row(word, summary));
                }
            }

            return rows;
        }

        private void AddCounter(List<List<string>> rows)
        {
            Added.Add("Rivi");
            var column = OneIn(2) ? 0 : rows[0].Count;
            foreach (var (index, row) in rows.Index())
            {
                row.Insert(column, index == 0 ? "Rivi" : $"{index}");
            }
        }
    }
}
