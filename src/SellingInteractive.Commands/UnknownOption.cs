using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Commands;

internal static class UnknownOption
{
    /// <summary>A shorter part, such as "to", is inside too many names by chance.</summary>
    private const int ShortestSharedPart = 3;

    /// <summary>Names the nearest options, or else all of them.</summary>
    public static string Message(string typed, IEnumerable<string> options)
    {
        var known = options.ToList();
        var nearest = known
            .Where(option => Spelling.Closest(typed.TrimStart('-'), [option.TrimStart('-')]) is not null || ShareAPart(typed, option))
            .OrderByDescending(option => option == Spelling.Closest(typed, known))
            .Select(option => $"'{option}'")
            .ToList();
        return nearest.Count > 0
            ? $"no option '{typed}'; did you mean {string.Join(" or ", nearest)}?"
            : $"no option '{typed}'; the options are {Readable.List(known)}";
    }

    private static bool ShareAPart(string typed, string option) =>
        Parts(typed).Any(part => Parts(option).Any(other => Begins(part, other) || Begins(other, part)));

    private static IEnumerable<string> Parts(string option) => option.Split('-').Where(part => part.Length >= ShortestSharedPart);

    private static bool Begins(string word, string start) => word.StartsWith(start, StringComparison.OrdinalIgnoreCase);
}
