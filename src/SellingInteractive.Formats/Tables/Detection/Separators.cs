using SellingInteractive.Cells;
using SellingInteractive.Input;

namespace SellingInteractive.Tables.Detection;

/// <summary>Tells what parts the cells of a text.</summary>
internal static class Separators
{
    private const string Usual = ",;\t|";

    public static TableRows Open(TextFile text, ReadOptions options, CancellationToken cancellation)
    {
        var separator = Find(text.Sample(), options);
        return separator == ' ' ? new SpacedRows(text, cancellation) : new CsvRows(text, separator, cancellation);
    }

    private static char Find(string[] lines, ReadOptions options)
    {
        if (
            lines is [var first, ..]
            && first.Trim('"', ' ') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var stated, ..]
            && (Usual + ":").Contains(stated, StringComparison.Ordinal)
        )
        {
            return stated;
        }

        // The one that makes the best header, else the one that gives most lines one width, else the commonest.
        var (best, bestScore) = (',', (Header: 0, Alike: 0, Count: 0));
        foreach (var separator in Usual)
        {
            var (score, widths) = ((Header: 0, Alike: 0, Count: 0), new Dictionary<int, int>());
            foreach (var line in lines)
            {
                if (line.Contains(separator, StringComparison.Ordinal) && SplitRoughly(line, separator) is { Count: > 1 } cells)
                {
                    var alike = widths[cells.Count] = widths.GetValueOrDefault(cells.Count) + 1;
                    score = (Math.Max(score.Header, Titles.Score(cells, options)), Math.Max(score.Alike, alike), score.Count + cells.Count);
                }
            }

            (best, bestScore) = score.CompareTo(bestScore) > 0 ? (separator, score) : (best, bestScore);
        }

        return bestScore.Header > 0 || lines.Length < 2 || bestScore.Alike == lines.Length ? best
            : Array.TrueForAll(lines, line => line.Contains("::", StringComparison.Ordinal)) ? ':'
            : IsSpaced(lines, best) ? ' '
            : best;
    }

    // R leaves out the title of the column of row names. The last line of the sample may be cut short.
    private static bool IsSpaced(string[] lines, char other)
    {
        var rows = Array.FindAll(lines, line => line is not ['#', ..]);
        var widths = rows.Select(line => SpacedRows.Split(line)?.Count ?? 0).ToList();
        return widths is [>= 2 and var titles, var width, ..]
            && width - titles is 0 or 1
            && SplitRoughly(rows[0], other).Count == 1
            && widths.Count(each => each == width) >= Math.Max(1, (widths.Count * 9 / 10) - 1);
    }

    private static List<string> SplitRoughly(string line, char separator)
    {
        var cells = new List<string>();
        var start = 0;
        var quoted = false;
        var balanced = line.AsSpan().Count('"') % 2 == 0;
        for (var i = 0; i <= line.Length; i++)
        {
            if (i == line.Length || (line[i] == separator && !quoted))
            {
                cells.Add(line[start..i].Trim(' ', '"'));
                start = i + 1;
            }
            else
            {
                quoted ^= balanced && line[i] == '"';
            }
        }

        return cells;
    }
}
