using SellingInteractive.Input;
using SellingInteractive.Model;

namespace SellingInteractive.Output;

/// <summary>A file that was read, and the name of the market that came from it.</summary>
internal sealed record MarketInput(string Market, SourceFile File);

/// <summary>Keeps an output from replacing an input.</summary>
internal static class InputGuard
{
    public static IEnumerable<MarketInput> Inputs(this Market market) => market.Sources.Select(file => new MarketInput(market.Name, file));

    /// <summary>Refuses a path that cannot be written, and unless forced one that leads to an input.</summary>
    public static void Check(IEnumerable<MarketInput> inputs, string path, bool force, Surface surface)
    {
        if (ReaderOf(inputs, path) is { } market && !force)
        {
            throw Refusal(path, market, $"choose another name, or replace it on purpose with {surface.Force()}");
        }
    }

    /// <summary>A proof is worth nothing without its market, so it never replaces an input.</summary>
    public static void CheckProof(IEnumerable<MarketInput> inputs, string path)
    {
        if (ReaderOf(inputs, path) is { } market)
        {
            throw Refusal(path, market, "choose another name for its proof");
        }
    }

    private static string? ReaderOf(IEnumerable<MarketInput> inputs, string path)
    {
        var target = AtomicFile.WritableTarget(path);
        return File.Exists(target) ? inputs.FirstOrDefault(input => FilePaths.AreSame(input.File.RealPath, target))?.Market : null;
    }

    private static MarketException Refusal(string path, string market, string fix) =>
        FilePaths.Refusal(path, $"market {Phrase.Quote(market)} was read from this file; {fix}");
}
