using System.Text;
using System.Text.RegularExpressions;
using SellingInteractive.Input;
using SellingInteractive.Json;

namespace SellingInteractive;

/// <summary>Reads the sides of a comparison that are files of results, and no markets.</summary>
internal static partial class SavedSolutionFile
{
    /// <summary>Room for the fields before the status, with the longest name of a market.</summary>
    private const int HeadBytes = 8_192;

    /// <summary>True for a file that begins as our solutions and price lists do. The ending rules out a pipe.</summary>
    public static bool IsOurs(string path) =>
        File.Exists(path)
        && Path.GetExtension(path).ToUpperInvariant() is ".JSON" or ".CSV" or ".TSV"
        && FilePaths.Guard(path, "read", () =>
        {
            using var file = InputFile.Open(path, null, default);
            return OurHead().IsMatch(Encoding.UTF8.GetString(file.Head(HeadBytes)));
        });

    public static SavedSolution Read(string path, Action<string> warn)
    {
        var outcome = MarketFile.ReadOutcome(path, warn);
        return path.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
            ? SavedSolution.Of(outcome, FilePaths.Guard(path, "read", () => File.ReadAllText(FilePaths.Full(path, null))))
            : new SavedSolution(outcome.Prices);
    }

    /// <summary>Through its JSON, so that it is rounded just as a saved one.</summary>
    public static SavedSolution Of(Solution solution) =>
        SavedSolution.Of(new Outcome(solution.Products.ToDictionary(sale => sale.Name, sale => sale.Price)), solution.ToJson());

    [GeneratedRegex(
        """^\uFEFF?(\s*\{[^\[]*"status"\s*:\s*"(optimal|feasible|forecast)"|(buyer[,;\t](count[,;\t])?)?product[,;\t]price[,;\t\r\n])"""
    )]
    private static partial Regex OurHead();
}
