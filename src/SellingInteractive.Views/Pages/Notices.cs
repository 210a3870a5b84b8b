using SellingInteractive.Analysing;
using SellingInteractive.Documents;
using SellingInteractive.Model;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Pages;

/// <summary>Errors, warnings and live progress, for the notebook and the command line.</summary>
internal static class Notices
{
    /// <summary>One error a line, never wrapped, so that tools can read them.</summary>
    public static string ErrorsText(IReadOnlyList<InputError> errors) =>
        string.Join('\n', errors.Select(error => Label.Visible(error.ToString())));

    public static Paragraph Warning(string text) => new(text, Tone.Caution, "Warning:");

    public static Paragraph Warning(Remark remark) =>
        Warning($"{remark with { Advice = null }}".TrimEnd('.') + ".") with
        {
            Advice = remark.Advice is null ? null : $"{remark.Advice.Capital()}.",
        };

    /// <summary>The sure readings of a market's files, in one quiet paragraph.</summary>
    public static IEnumerable<Block> Reading(IEnumerable<Remark> remarks) =>
        Remark.Note(remarks) is { } note ? [new Paragraph(note, Tone.Aside)] : [];

    public static string ProgressHtml(SolveProgress progress) =>
        $"<p class='tex2jax_ignore mathjax_ignore'><i>{Markup.Escape(ProgressText(progress))}</i></p>";

    /// <summary>A single line.</summary>
    public static string ProgressText(SolveProgress progress)
    {
        var best = $"best {GoalNames.Of(progress.Goal)}";
        var figures = (progress.Utility, progress.UpperBound) switch
        {
            ({ } utility and > 0 and < double.PositiveInfinity, { } bound and < double.PositiveInfinity) when bound > utility =>
                $": {best} {Apart(utility, bound)}, bound {RoundedUp(bound, utility)}, gap {Gap(utility, bound)}",
            ({ } utility and < double.PositiveInfinity, { } bound and < double.PositiveInfinity) =>
                $": {best} {Number(utility)}, bound {RoundedUp(bound)}",
            ({ } utility and < double.PositiveInfinity, _) => $": {best} {Number(utility)}",
            (_, { } bound and < double.PositiveInfinity) => $": bound {RoundedUp(bound)}",
            _ => "",
        };
        return $"{Duration(progress.Elapsed)}, {Label.Visible(progress.Stage)}{figures}";
    }
}
