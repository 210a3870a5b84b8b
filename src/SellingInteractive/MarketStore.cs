using Microsoft.DotNet.Interactive;
using SellingInteractive.Commands;
using SellingInteractive.Model;

namespace SellingInteractive.Notebook;

/// <summary>A notebook's markets by name, each with its last solution.</summary>
internal sealed class MarketStore
{
    private const string SolutionName = "solution";
    private const string SolutionSuffix = "." + SolutionName;

    // The cells that still show a market to which they gave no name, by the name that it got.
    private readonly Dictionary<string, CellRun> _unnamed = new(StringComparer.OrdinalIgnoreCase);

    // Replaced whole, because completions read it while a cell runs.
    private volatile Subject[] _subjects = [];

    public IEnumerable<string> Names => _subjects.Select(subject => subject.Market.Name);

    public Market? Latest => _subjects.LastOrDefault()?.Market;

    /// <summary>What #!set can take: each market by its name, and its solution as NAME.solution.</summary>
    public IEnumerable<(string Name, object Value)> Values =>
        _subjects.SelectMany(subject =>
            subject.Solution is { } solution
                ? new (string, object)[] { (subject.Market.Name, subject.Market), (subject.Market.Name + SolutionSuffix, solution) }
                : [(subject.Market.Name, subject.Market)]
        );

    /// <summary>Adds or replaces a market, and makes it the one that magics use unless they name another.</summary>
    public Market Define(Market market, string? name = null, Solution? solution = null)
    {
        var named = Subject.Named(market, name);
        _subjects = [.. _subjects.Where(subject => !Same(subject.Market.Name, named.Name)), new Subject(named) { Solution = solution }];
        return named;
    }

    /// <summary>Defines a market that the user gave no name, with a warning if it replaces another cell's.</summary>
    public Market DefineUnnamed(Market market, KernelInvocationContext context)
    {
        if (_unnamed.ContainsKey(market.Name) && !market.Equals(Named(market.Name)?.Market))
        {
            context.Warn("this market replaces an earlier one, because neither has a name; to keep both, write a name after the magic");
        }

        _unnamed[market.Name] = CellRun.Of(context);
        return Define(market);
    }

    /// <summary>A cell that runs again means to replace its own market.</summary>
    public void Notice(CellRun run)
    {
        foreach (var (name, _) in _unnamed.Where(each => run.Supersedes(each.Value)).ToList())
        {
            _unnamed.Remove(name);
        }
    }

    /// <summary>The named market, or with no name the one defined last.</summary>
    public Subject Find(string? name) =>
        _subjects is [.., var latest]
            ? name is null
                ? latest
                : Named(name) ?? throw new MarketException(Spelling.Unknown("market", name, Names))
            : throw new MarketException("no market is defined yet; run a #!market cell first, or make one with #!generate");

    /// <summary>The named markets, filled up to <paramref name="wanted"/> with those defined last, as far as there are any.</summary>
    public Subject[] Find(IReadOnlyList<string> names, int wanted)
    {
        Subject[] named = [.. names.Select(Find)];
        return _subjects.Length == 0 ? [Find(null)] : [.. named, .. _subjects.Except(named).TakeLast(wanted - named.Length)];
    }

    /// <summary>One of <see cref="Values"/>. Plain "solution" is that of the market defined last.</summary>
    public object Value(string name)
    {
        var wantsSolution =
            Named(name) is null && (Same(name, SolutionName) || name.EndsWith(SolutionSuffix, StringComparison.OrdinalIgnoreCase));
        if (!wantsSolution)
        {
            return Find(name).Market;
        }

        var subject = Find(Same(name, SolutionName) ? null : name[..^SolutionSuffix.Length]);
        return subject.Solution
            ?? throw new MarketException($"market '{subject.Market.Name}' has no solution yet; run #!solve in an earlier cell");
    }

    private static bool Same(string name, string other) => name.Equals(other, StringComparison.OrdinalIgnoreCase);

    private Subject? Named(string name) => Array.Find(_subjects, subject => Same(subject.Market.Name, name));
}
