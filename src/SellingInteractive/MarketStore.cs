using SellingInteractive.Commands;
using SellingInteractive.Model;

namespace SellingInteractive.Notebook;

/// <summary>A notebook's markets by name, each with its last solution.</summary>
internal sealed class MarketStore
{
    private const string SolutionName = "solution";
    private const string SolutionSuffix = "." + SolutionName;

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

    /// <summary>The named market, or with no name the one defined last.</summary>
    public Subject Find(string? name) =>
        _subjects is [.., var latest]
            ? name is null
                ? latest
                : Named(name) ?? throw new MarketException(Spelling.Unknown("market", name, Names))
            : throw new MarketException("no market is defined yet; run a #!market cell first, or make one with #!generate");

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
