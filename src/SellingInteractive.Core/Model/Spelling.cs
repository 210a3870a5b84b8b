namespace SellingInteractive.Model;

/// <summary>Suggests what a mistyped name meant.</summary>
internal static class Spelling
{
    // A suggestion is a courtesy, so it must not cost seconds in a market of millions.
    private const int MostCandidates = 50_000;

    /// <summary>For example: no product 'Sedna'; did you mean 'Sedan'?</summary>
    public static string Unknown(string kind, string name, IEnumerable<string> known) =>
        Closest(name, known) is { } closest ? $"no {kind} '{name}'; did you mean '{closest}'?" : $"no {kind} '{name}'{Listing(known)}";

    public static string? Closest(string name, IEnumerable<string> known)
    {
        if (name.Length > 100)
        {
            return null;
        }

        string? closest = null;
        var allowed = Math.Max(name.Length > 1 ? 1 : 0, name.Length / 3);
        foreach (var candidate in known.Take(MostCandidates))
        {
            var edits = Math.Abs(candidate.Length - name.Length) > allowed ? int.MaxValue : Edits(name, candidate);
            if (edits <= allowed)
            {
                closest = candidate;
                allowed = edits - 1;
            }
        }

        return closest;
    }

    private static string Listing(IEnumerable<string> known)
    {
        var first = known.Take(7).Select(name => $"'{name}'").ToList();
        return first.Count == 0 ? "" : $"; choose from {string.Join(", ", first.Take(6))}{(first.Count > 6 ? ", …" : "")}";
    }

    // Insertions, deletions, replacements and swaps of neighbours each count as one edit.
    private static int Edits(string typed, string candidate)
    {
        var left = typed.ToUpperInvariant();
        var right = candidate.ToUpperInvariant();
        var older = new int[right.Length + 1];
        var old = new int[right.Length + 1];
        var row = Enumerable.Range(0, right.Length + 1).ToArray();
        for (var i = 1; i <= left.Length; i++)
        {
            (older, old, row) = (old, row, older);
            row[0] = i;
            for (var j = 1; j <= right.Length; j++)
            {
                row[j] = Math.Min(Math.Min(old[j], row[j - 1]) + 1, old[j - 1] + (left[i - 1] == right[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1])
                {
                    row[j] = Math.Min(row[j], older[j - 2] + 1);
                }
            }
        }

        return row[right.Length];
    }
}
