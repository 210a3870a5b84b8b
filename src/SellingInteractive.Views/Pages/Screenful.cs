using SellingInteractive.Documents;
using SellingInteractive.Numbers;

namespace SellingInteractive.Pages;

/// <summary>How much of a long table a view shows.</summary>
internal static class Screenful
{
    public const int Buyers = 10;
    public const int Products = 30;

    public static IEnumerable<int> First(int shown, int count) => Enumerable.Range(0, Math.Min(shown, count));

    /// <summary>The indexes of the products that rank highest, in their own order.</summary>
    public static List<int> Foremost<TRank>(int count, Func<int, TRank> rank) =>
        [.. Enumerable.Range(0, count).OrderByDescending(rank).Take(Products).Order()];

    /// <summary>Nothing for a whole table; for a cut one, a note on how to see the rest.</summary>
    public static IEnumerable<Block> Rest(int shown, int count, string noun, string how) =>
        Note(count > shown, $"The first {Readable.Count(shown)} of {Readable.Count(count, noun)}. For all of them, {how}.");

    public static IEnumerable<Block> Note(bool applies, string text, Tone tone = Tone.Aside) => applies ? [new Paragraph(text, tone)] : [];
}
