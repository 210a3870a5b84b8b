using SellingInteractive.Documents;
using SellingInteractive.Numbers;

namespace SellingInteractive.Pages;

/// <summary>How much of a long table a view shows.</summary>
internal static class Screenful
{
    public const int Buyers = 10;
    public const int Products = 30;

    /// <summary>The rows of a table that a search can reach. A notebook stores them in every output.</summary>
    public const int SearchedInNotebook = 5_000;

    public const int SearchedInReport = 100_000;

    public static IEnumerable<int> First(int shown, int count) => Enumerable.Range(0, Math.Min(shown, count));

    /// <summary>The indexes of all products in their order if they fit, and else of those that rank highest, by rank.</summary>
    public static List<int> Foremost<TRank>(int count, Func<int, TRank> rank) =>
        [.. count <= Products ? Enumerable.Range(0, count) : Enumerable.Range(0, count).OrderByDescending(rank).Take(Products)];

    /// <summary>Nothing for a whole table; for a cut one, a note on how to see the rest.</summary>
    public static IEnumerable<Block> Rest(int shown, int count, string noun, string how) =>
        RestText(shown, count, noun) is { } text ? [new Paragraph(text, Tone.Aside) { Advice = $"For all of them, {how}." }] : [];

    public static string? RestText(int shown, int count, string noun) =>
        count > shown ? $"The first {Readable.Count(shown)} of {Readable.Count(count, noun)}." : null;

    /// <summary>Given how many rows are there, <paramref name="leftOut"/> says what is not, or null.</summary>
    public static Searchable Searchable<T>(
        IReadOnlyList<T> rows,
        TableColumn<T>?[] columns,
        int shown,
        string noun,
        Func<int, string?> leftOut
    ) =>
        new(
            Table.Of(rows.Take(shown), columns),
            () => Table.Of(rows, columns).Rows,
            noun,
            leftOut(shown),
            leftOut(rows.Count) is { } omission ? $"Searched here: {char.ToLowerInvariant(omission[0])}{omission[1..]}" : null
        );

    public static IEnumerable<Block> Note(bool applies, string text, Tone tone = Tone.Aside, string? advice = null) =>
        applies ? [new Paragraph(text, tone) { Advice = advice }] : [];
}
