using SellingInteractive.Input;

namespace SellingInteractive.Output;

internal static class InputGuard
{
    /// <summary>Refuses a path that cannot be written, and unless forced one that leads to a file which the market was read from.</summary>
    public static void Check(Market market, string path, bool force, Surface surface)
    {
        var target = AtomicFile.Target(path);
        if (!force && File.Exists(target) && market.Sources.Any(source => FilePaths.AreSame(source, target)))
        {
            throw FilePaths.Refusal(
                path,
                $"market {Phrase.Quote(market.Name)} was read from this file; choose another name, "
                    + $"or replace it on purpose with {surface.Force()}"
            );
        }
    }
}
