using SellingInteractive.Cells;
using SellingInteractive.Input;
using SellingInteractive.Tables.Detection;

namespace SellingInteractive.Catalogs;

/// <summary>Where a table has its products and their prices.</summary>
/// <param name="Header">The row after which they start.</param>
/// <param name="Name">The column of the products.</param>
/// <param name="Price">The column of the prices.</param>
internal sealed record PriceColumns(int Header, int Name, int Price)
{
    private const string ExactTitle = "exact price";

    private static readonly string[] PriceWords = ["price", "prices", "preis", "precio", "preço", "prix", "prezzo", "prijs", "цена"];

    /// <summary>The column of fractions in our own price lists.</summary>
    public int? Exact { get; private init; }

    /// <summary>What was inferred, where the titles left a choice.</summary>
    public string? Guess { get; private init; }

    /// <summary>Null where the rows hold no such pair of columns.</summary>
    /// <exception cref="MarketException">Several columns could be the prices.</exception>
    public static PriceColumns? Find(TableRows rows)
    {
        var sample = TableSample.Take(rows).FindAll(row => row.Filled >= 2);
        var titled = sample.FindIndex(row => !row.HasAnswers && row.Cells.Any(SpeaksOfPrice));
        var first = titled >= 0 ? titled + 1 : sample.FindIndex(row => row.HasAnswers);
        if (first < 0 || first == sample.Count)
        {
            return null;
        }

        var titles = first > 0 ? sample[first - 1] : new SampleRow(0, []);
        var data = sample[first..];
        var filled = Enumerable.Range(0, data.Max(row => row.Cells.Length)).Where(column => data.Exists(row => row[column] != "")).ToList();
        var numeric = filled.FindAll(column => new ColumnProfile(data, column).IsNumeric);
        var candidates = titled >= 0 ? filled.FindAll(column => SpeaksOfPrice(titles[column])) : numeric;
        candidates = candidates.Prefer(column => Is(titles[column], "new price"));
        candidates = candidates.Prefer(column => IsPrice(titles[column]));
        candidates = candidates.Prefer(numeric.Contains);

        var names = filled.FindAll(column => !candidates.Contains(column));
        names = names.Prefer(column => Is(titles[column], "product"));
        names = names.Prefer(column => Is(titles[column], "name") || Is(titles[column], "title"));
        names = names.Prefer(column => !numeric.Contains(column));
        names = names.Prefer(column => !Is(titles[column], "sku"));
        names = names.Prefer(column => Vocabulary.HintOf(titles[column]) == Hint.Product);
        if (candidates.Count == 0 || names.Count == 0)
        {
            return null;
        }

        string Called(int column) => titles[column] == "" ? rows.ColumnName(column) : Phrase.Quote(titles[column]);
        if (candidates is not [var price])
        {
            var choices = string.Join(" or ", candidates.Take(4).Select(Called));
            throw rows.Refusal(
                first > 0 ? titles.Number : null,
                null,
                $"the prices could be {choices}; title the one that you mean 'price'"
            );
        }

        var isPlain = names.Count == 1 && (IsPrice(titles[price]) || (filled.Count == 2 && (titled >= 0 || first == 0)));
        var exact = filled.FindAll(column => column != price && Is(titles[column], ExactTitle));
        return new PriceColumns(titles.Number, names[0], price)
        {
            Exact = exact.Count == 1 ? exact[0] : null,
            Guess = isPlain ? null : $"took {Called(names[0])} for the products, and {Called(price)} for their prices",
        };
    }

    private static bool Is(string title, string word) => LooseName.Key(title).Equals(word, StringComparison.OrdinalIgnoreCase);

    private static bool IsPrice(string title) => Array.Exists(PriceWords, word => Is(title, word));

    private static bool SpeaksOfPrice(string title) =>
        title.Split([' ', '_', '-', '(', '['], StringSplitOptions.RemoveEmptyEntries).Any(IsPrice);
}
