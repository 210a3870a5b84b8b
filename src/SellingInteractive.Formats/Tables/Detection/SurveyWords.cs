using SellingInteractive.Input;

namespace SellingInteractive.Tables.Detection;

/// <summary>What forms and statistics programs write in place of a number.</summary>
internal static class SurveyWords
{
    // Codebooks put "don't know" and "refused" at 77, 88, 98 or 99, far above any labelled scale.
    private const int LeastMissingCode = 77;

    private static readonly HashSet<string> NoAnswers = Phrases(
        "#null!,.,don't know,dont know,do not know,i don't know,not sure,no opinion,no answer,not applicable,refused,"
            + "prefer not to say,prefer not to answer,weiß nicht,keine angabe,ne sait pas,je ne sais pas,no sabe,no sé,non so"
    );

    private static readonly HashSet<string> NoChoices = Phrases(
        "none,neither,nothing,none of the above,none of these,none of them,neither of these,keine,keines davon,nichts davon,"
            + "aucun,aucune,aucun de ceux-ci,ninguno,ninguna,ninguna de las anteriores,nenhuma das anteriores,nessuno,geen van deze"
    );

    private static readonly HashSet<string> Trials = Phrases("survey preview,survey test,spam,offline survey preview,imported spam");

    /// <summary>True for an answer such as "Don't know", "99 - Refused" or SPSS's "#NULL!".</summary>
    public static bool IsNoAnswer(ReadOnlySpan<char> cell) =>
        Labelled(cell) is { } answer
            ? IsMissingCode(answer.Code) || NoAnswers.Contains(LooseName.Key(answer.Label)) || Vocabulary.IsBlank(answer.Label)
            : NoAnswers.Contains(LooseName.Key(cell));

    /// <summary>True for the box that says that no other is ticked.</summary>
    public static bool IsNoChoice(ReadOnlySpan<char> item) => NoChoices.Contains(LooseName.Key(item));

    /// <summary>True for the status of a response that no real respondent gave.</summary>
    /// <param name="status">The cell.</param>
    /// <param name="isQualtrics">Its exports may hold the status as a number.</param>
    public static bool IsTrial(ReadOnlySpan<char> status, bool isQualtrics) =>
        Trials.GetAlternateLookup<ReadOnlySpan<char>>().Contains(status) || (isQualtrics && status is "1" or "2" or "8" or "9" or "17");

    /// <summary>The number of an answer such as "5 - Love it", "4 stars" or "1st choice".</summary>
    public static int? ScalePoint(ReadOnlySpan<char> cell)
    {
        var digits = cell.IndexOfAnyExceptInRange('0', '9');
        if (digits is not (1 or 2))
        {
            return null;
        }

        var words = cell[digits..].TrimStart().ToString().ToUpperInvariant().Split(' ');
        var isCounted = words is ["STAR" or "STARS"] or ["ST" or "ND" or "RD" or "TH", .. [] or ["CHOICE" or "PLACE"]];
        return isCounted ? int.Parse(cell[..digits], provider: null) : Labelled(cell)?.Code;
    }

    /// <summary>The place of a cell among the user's words, from 1; or 0.</summary>
    public static int PlaceIn(IReadOnlyList<string>? words, ReadOnlySpan<char> cell)
    {
        for (var place = 0; place < words?.Count; place++)
        {
            if (Titles.Match(cell.ToString(), words[place]))
            {
                return place + 1;
            }
        }

        return 0;
    }

    /// <summary>The parts of "5 - Love it" and "1 (Poor)". Null for any other cell.</summary>
    private static (int Code, string Label)? Labelled(ReadOnlySpan<char> cell)
    {
        var digits = cell.IndexOfAnyExceptInRange('0', '9');
        if (digits is < 1 or > 4 || cell[digits..].TrimStart() is not ['-' or '–' or '=' or ':' or '(', .. var rest])
        {
            return null;
        }

        // "3-Mar" is a date.
        var mayBeDate = cell[digits] == '-' && rest.Length <= 3;
        var label = rest.TrimStart();
        return label.Length > 1 && char.IsLetter(label[0]) && !mayBeDate
            ? (int.Parse(cell[..digits], provider: null), label.TrimEnd(')').ToString())
            : null;
    }

    private static HashSet<string> Phrases(string list) => new(list.Split(','), StringComparer.OrdinalIgnoreCase);

    private static bool IsMissingCode(int code) => code >= LeastMissingCode && code % 10 >= 7;
}
