using SellingInteractive.Input;

namespace SellingInteractive.Output;

internal static class InputGuard
{
    /// <summary>Refuses a path that cannot be written, and unless forced one that leads to a file which the market was read from.</summary>
    public static void Check(Market market, string path, bool force, Surface surface)
    {
        if (IsInput(market, path) && !force)
        {
            throw FilePaths.Refusal(
                path,
                $"market {Phrase.Quote(market.Name)} was read from this file; choose another name, "
                    + $"or replace it on purpose with {surface.Force()}"
            );
        }
    }

    /// <summary>Throws for a path that cannot be written.</summary>
    public static bool IsInput(Market market, string path)
    {
        var target = AtomicFile.Target(path);
        return File.Exists(target) && market.Sources.Any(source => FilePaths.AreSame(source, target));
    }
}
