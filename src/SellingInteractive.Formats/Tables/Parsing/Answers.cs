using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Tables.Detection;
using SellingInteractive.Tables.Planning;

namespace SellingInteractive.Tables.Parsing;

/// <summary>Gives values to a survey's words and codes, and keeps count for the warnings.</summary>
internal sealed class Answers(Plan plan)
{
    private readonly Dictionary<int, bool> _takesYesOrNo = [];
    private string? _firstYes;
    private string? _firstMissing;
    private int _missing;

    /// <summary>Null for a cell that is to be read as a number.</summary>
    public Rational? ValueOf(ReadOnlySpan<char> text, int column, string product)
    {
        if (SurveyWords.PlaceIn(plan.Options.Scale, text) is > 0 and var place)
        {
            return place;
        }

        // Money and plain numbers are no words, and most cells that come here are those.
        var mayBeWords = !text.IsEmpty && !char.IsAsciiDigit(text[^1]);
        if (IsMissingCode(text) || (mayBeWords && SurveyWords.IsNoAnswer(text)))
        {
            _firstMissing ??= text.ToString();
            _missing++;
            return 0;
        }

        if (SurveyWords.ScalePoint(text) is { } point)
        {
            return point;
        }

        if (mayBeWords && YesOrNo(text, column, product) is { } isYes)
        {
            _firstYes ??= isYes ? text.ToString() : null;
            return isYes ? 1 : 0;
        }

        return Vocabulary.IsBlank(text) ? 0 : default(Rational?);
    }

    public IEnumerable<Remark> Warnings()
    {
        if (_firstYes is not null)
        {
            yield return $"read answers such as {Phrase.Quote(_firstYes)} as the value 1, and their opposites as \"will not buy\"";
        }

        if (_firstMissing is not null)
        {
            yield return $"read {Readable.Count(_missing, "cell")} such as {Phrase.Quote(_firstMissing)} as no answer, "
                + "and so \"will not buy\"";
        }
    }

    // The code 9 is also 9.0, and "9 - No idea".
    private bool IsMissingCode(ReadOnlySpan<char> text)
    {
        if (plan.Options.Missing is not { Count: > 0 } codes)
        {
            return false;
        }

        var cell = SurveyWords.ScalePoint(text) is { } point ? $"{point}" : text.ToString();
        return SurveyWords.PlaceIn(codes, text) > 0 || codes.Any(code => ColumnProfile.AreSame(cell, code));
    }

    /// <summary>In a column with no other numbers than 0 and 1: a yes, a no, or a ticked box's label.</summary>
    private bool? YesOrNo(ReadOnlySpan<char> text, int column, string product)
    {
        var isTicked = plan.Form == TableForm.Wide && text.Equals(product, StringComparison.OrdinalIgnoreCase);
        var answer = Vocabulary.YesOrNo(text) ?? (isTicked ? true : null);
        if (answer is null || plan.Options.Ranks)
        {
            return null;
        }

        if (!_takesYesOrNo.TryGetValue(column, out var takes))
        {
            takes = !plan.Facts.Columns[column].Cells.Texts.Any(cell => cell is not ("0" or "1") && NumberSpelling.Of(cell).IsNumber);
            _takesYesOrNo[column] = takes;
        }

        return takes ? answer : null;
    }
}
