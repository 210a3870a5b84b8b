using SellingInteractive.Documents;
using SellingInteractive.Writing;

namespace SellingInteractive.Commands;

/// <summary>The two ways to show one type of result.</summary>
internal sealed record Presentation(Type Type, Func<object, string> Text, Func<object, string> Html)
{
    public static IReadOnlyList<Presentation> All { get; } =
    [
        For<Market>(Views.ToText, Views.ToHtml),
        For<Solution>(Views.ToText, Views.ToHtml),
        For<Forecast>(Views.ToText, Views.ToHtml),
        For<Verdict>(Views.ToText, Views.ToHtml),
        For<Relaxation>(Views.ToText, Views.ToHtml),
        For<Explanation>(Views.ToText, Views.ToHtml),
        For<Comparison>(Views.ToText, Views.ToHtml),
        For<Sweep>(Views.ToText, Views.ToHtml),
        For<Trial>(Views.ToText, Views.ToHtml),
        For<Difference>(Views.ToText, Views.ToHtml),
        For<Plot>(Views.ToText, Views.ToHtml),
        OfBlocks<Note>(note => note.Blocks),
    ];

    public static Presentation Of(object result) => All.First(presentation => presentation.Type == result.GetType());

    public static Presentation OfBlocks<T>(Func<T, IEnumerable<Block>> blocks) =>
        For<T>(result => PlainText.Write(blocks(result)), result => Writing.Html.Write(blocks(result)));

    private static Presentation For<T>(Func<T, string> text, Func<T, string> html) =>
        new(typeof(T), result => text((T)result), result => html((T)result));
}

/// <summary>A command's own words, such as which file it wrote.</summary>
internal sealed record Note(params IReadOnlyList<Block> Blocks);
