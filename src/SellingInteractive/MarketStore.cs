using Microsoft.DotNet.Interactive;
using SellingInteractive.Commands;
using SellingInteractive.Model;
using SellingInteractive.Output;

namespace SellingInteractive.Notebook;

/// <summary>A notebook's markets by name, each with its last solution.</summary>
internal sealed class MarketStore
{
    private const string SolutionName = "solution";
    private const string RecommendationName = "recommendation";

    // The cells that still show a market to which they gave no name, by the name that it got.
    private readonly Dictionary<string, CellRun> _unnamed = new(StringComparer.OrdinalIgnoreCase);

    private readonly Dictionary<string, MarketInput> _inputs = [];

    // Replaced whole, because completions read it while a cell runs.
    private volatile MarketMemory[] _markets = [];

    /// <summary>Every file that a market was read from, even one that has been replaced since.</summary>
    public IReadOnlyCollection<MarketInput> Inputs => _inputs.Values;

    /// <summary>The market of the last #!solve, if it is still there.</summary>
    public MarketMemory? SolvedLast { get; private set; }

    /// <summary>True when no market has been defined since the last #!solve.</summary>
    public bool IsSolveTheLatest { get; private set; }

    public IEnumerable<string> Names => _markets.Select(memory => memory.Market.Name);

    /// <summary>What #!set can take: each market by its name, and its answers as NAME.solution and NAME.recommendation.</summary>
    public IEnumerable<(string Name, object Value)> Values =>
        _markets
            .SelectMany(memory =>
                new (string Name, object? Value)[]
                {
                    (memory.Market.Name, memory.Market),
                    ($"{memory.Market.Name}.{SolutionName}", memory.Solution),
                    ($"{memory.Market.Name}.{RecommendationName}", memory.Recommendation),
                }
            )
            .Where(named => named.Value is not null)
            .Select(named => (named.Name, named.Value!));

    /// <summary>Adds or replaces a market, and makes it the one that magics use unless they name another.</summary>
    public Market Define(Market market, string? name = null, Solution? solution = null)
    {
        var named = market.WithName(name);
        var replaced = Named(named.Name);
        var memory = replaced?.ReplacedBy(named) ?? new MarketMemory(named);
        if (solution is not null)
        {
            memory.NoteSolve(solution, []);
        }

        foreach (var input in named.Inputs())
        {
            _inputs[input.File.RealPath] = input;
        }

        _markets = [.. _markets.Where(other => other != replaced), memory];
        SolvedLast = SolvedLast == replaced ? null : SolvedLast;
        IsSolveTheLatest = false;
        return named;
    }

    public void NoteSolve(MarketMemory memory)
    {
        SolvedLast = memory;
        IsSolveTheLatest = true;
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
    public MarketMemory Find(string? name) =>
        _markets is [.., var latest]
            ? name is null
                ? latest
                : Named(name) ?? throw new MarketException(Spelling.Unknown("market", name, Names))
            : throw new MarketException("no market is defined yet; run a #!market cell first, or make one with #!generate");

    /// <summary>As <see cref="Find(string?)"/>, but null where that would refuse.</summary>
    public Market? Peek(string? name) => (name is null ? _markets.LastOrDefault() : Named(name))?.Market;

    /// <summary>The named markets, filled up to <paramref name="wanted"/> with those defined last, as far as there are any.</summary>
    public MarketMemory[] Find(IReadOnlyList<string> names, int wanted)
    {
        MarketMemory[] named = [.. names.Select(Find)];
        return _markets.Length == 0 ? [Find(null)] : [.. named, .. _markets.Except(named).TakeLast(wanted - named.Length)];
    }

    /// <summary>One of <see cref="Values"/>. A plain "solution" or "recommendation" is that of the market defined last.</summary>
    public object Value(string name)
    {
        var dot = name.LastIndexOf('.');
        var wantsSolution = Same(name[(dot + 1)..], SolutionName);
        if (Named(name) is not null || !(wantsSolution || Same(name[(dot + 1)..], RecommendationName)))
        {
            return Find(name).Market;
        }

        var memory = Find(dot < 0 ? null : name[..dot]);
        MarketException Missing(string answer, string magic) =>
            new($"market '{memory.Market.Name}' has no {answer} yet; run {magic} in an earlier cell");
        return wantsSolution
            ? memory.Solution ?? throw Missing(SolutionName, "#!solve")
            : memory.Recommendation ?? throw Missing(RecommendationName, "#!recommend");
    }

    private static bool Same(string name, string other) => name.Equals(other, StringComparison.OrdinalIgnoreCase);

    private MarketMemory? Named(string name) => Array.Find(_markets, memory => Same(memory.Market.Name, name));
}
