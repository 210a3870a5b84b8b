using SellingInteractive.Commands;
using SellingInteractive.Input;
using SellingInteractive.Model;

namespace SellingInteractive.Cli;

/// <summary>The files of one run, and the share of its options that reading them takes.</summary>
/// <param name="files">Paths, or - for standard input.</param>
/// <param name="arguments">All the options.</param>
/// <param name="optionsAreAChange">True when the verb compares the market with and without its rule options.</param>
internal sealed class MarketFiles(IReadOnlyList<string> files, Arguments arguments, bool optionsAreAChange)
{
    /// <summary>If set, gets how each table was understood, even one that was then refused.</summary>
    public List<TableReading>? Readings { get; init; }

    /// <summary>True for a forecast, which has no meaning for other buyers.</summary>
    public bool ImpliesWholeUnits { get; init; }

    /// <summary>Supplies and whole units are the reader's, since a table may have no supplies and no budgets.</summary>
    public Arguments ForVerb =>
        arguments
            .Rewrite(Flags.WholeUnits, _ => [])
            .Rewrite(Flags.Supply, texts => texts.Where(text => IsChange(text) || (IsEverySupplyUnlimited && IsRule(text))));

    private Arguments ForReader => arguments.Rewrite(Flags.Supply, texts => texts.Where(text => !IsChange(text)));

    // The reader only fills in the supplies that are missing, so the verb must lift the others.
    private bool IsEverySupplyUnlimited => arguments.All(Flags.Supply).Any(RuleFlags.IsUnlimitedForAll);

    public IReadOnlyList<MarketMemory> Read(Terminal terminal, Heartbeat heartbeat, CancellationToken cancellationToken)
    {
        var markets = new List<MarketMemory>();
        foreach (var file in files)
        {
            heartbeat.Begin(file == "-" ? "reading standard input" : "reading");

            // No token ends a wait for a pipe or a keyboard, so that wait is left behind on another thread.
            var reading = Task.Run(() => Read(file, terminal.Input, cancellationToken), cancellationToken);
            var market = reading.WaitAsync(cancellationToken).GetAwaiter().GetResult();
            var prefix = files.Count > 1 ? $"{file}: " : "";
            if (Remark.Note(market.Remarks) is { } note)
            {
                terminal.Tell("note", prefix + note);
            }

            foreach (var warning in market.Remarks.Where(remark => !remark.IsSure))
            {
                terminal.Tell("warning", prefix + warning);
            }

            markets.Add(new MarketMemory(market));
        }

        return markets;
    }

    private static bool IsRule(string supply) => RuleFlags.IsNamed(supply) || RuleFlags.IsUnlimitedForAll(supply);

    private bool IsChange(string supply) => optionsAreAChange && IsRule(supply);

    // Without these the file itself may be refused: for an unlimited supply, a limit on change, or a column with no supply.
    private ReadOptions NeededToRead()
    {
        if (optionsAreAChange)
        {
            return new ReadOptions();
        }

        var rivals = RuleFlags.PriceRules(arguments, PriceRuleKind.Rival);
        return new ReadOptions
        {
            Floors = arguments.NumberPairs(Flags.Of(ProductAttribute.Floor)),
            TodayPrices = arguments.NumberPairs(Flags.Of(ProductAttribute.Today)),
            PriceRules = rivals,
            Goal = rivals.Count > 0 ? (Goal?)arguments.Choice(Flags.Goal, GoalNames.All) : null,
        };
    }

    // A file that gives everyone a budget, and needs no other, may be a market of spent budgets as it stands. Its values are then no money.
    private Market Read(string file, Stream standardInput, CancellationToken cancellationToken)
    {
        var market = Read(file, standardInput, ImpliesWholeUnits || arguments.Has(Flags.WholeUnits), cancellationToken);
        var mayBeOfBudgets =
            ImpliesWholeUnits
            && !arguments.Has(Flags.WholeUnits)
            && !arguments.Has(ReadingFlags.Catalog)
            && Enumerable.Range(0, market.BuyerCount).All(market.Terms.HasBudget)
            && new FileInfo(file) is { Exists: true, Length: > 0 };
        try
        {
            return mayBeOfBudgets ? Read(file, standardInput, wholeUnits: false, cancellationToken) : market;
        }
        catch (MarketException)
        {
            return market;
        }
    }

    private Market Read(string file, Stream standardInput, bool wholeUnits, CancellationToken cancellationToken)
    {
        try
        {
            return ReadingFlags.Read(
                file,
                ForReader,
                standardInput,
                NeededToRead() with
                {
                    Readings = Readings,
                    WholeUnits = wholeUnits,
                },
                cancellationToken
            );
        }
        catch (MarketException refusal) when (arguments.All(Flags.Supply).Any(IsChange) && refusal.Message.Contains(Flags.Supply.Name))
        {
            throw new MarketException([
                .. refusal.Errors,
                new($"here {Flags.Supply} is the change to compare; give the present supplies in the file, or with --supplies FILE"),
            ]);
        }
    }
}
