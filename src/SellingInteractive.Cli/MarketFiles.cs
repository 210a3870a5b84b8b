using SellingInteractive.Commands;
using SellingInteractive.Input;

namespace SellingInteractive.Cli;

/// <summary>The files of one run, and the share of its options that reading them takes.</summary>
/// <param name="files">Paths, or - for standard input.</param>
/// <param name="arguments">All the options.</param>
/// <param name="optionsAreAChange">True when the verb compares the market with and without its rule options.</param>
internal sealed class MarketFiles(IReadOnlyList<string> files, Arguments arguments, bool optionsAreAChange)
{
    /// <summary>If set, gets how each table was understood, even one that was then refused.</summary>
    public List<TableReading>? Readings { get; init; }

    /// <summary>Supplies and whole units are the reader's, since a table may have no supplies and no budgets.</summary>
    public Arguments ForVerb =>
        arguments
            .Rewrite(Flags.WholeUnits, _ => [])
            .Rewrite(Flags.Supply, texts => texts.Where(text => IsChange(text) || (IsEverySupplyUnlimited && IsRule(text))));

    private Arguments ForReader => arguments.Rewrite(Flags.Supply, texts => texts.Where(text => !IsChange(text)));

    // The reader only fills in the supplies that are missing, so the verb must lift the others.
    private bool IsEverySupplyUnlimited => arguments.All(Flags.Supply).Any(RuleOptions.IsUnlimitedForAll);

    public IReadOnlyList<Subject> Read(Terminal terminal, Heartbeat heartbeat, CancellationToken cancellationToken)
    {
        var subjects = new List<Subject>();
        foreach (var file in files)
        {
            heartbeat.Begin(file == "-" ? "reading standard input" : "reading");

            // No token ends a wait for a pipe or a keyboard, so that wait is left behind on another thread.
            var reading = Task.Run(() => Read(file, terminal.Input, cancellationToken), cancellationToken);
            var market = reading.WaitAsync(cancellationToken).GetAwaiter().GetResult();
            foreach (var warning in market.Warnings)
            {
                terminal.Tell("warning", files.Count > 1 ? $"{file}: {warning}" : warning);
            }

            subjects.Add(new Subject(market));
        }

        return subjects;
    }

    private static bool IsRule(string supply) => RuleOptions.IsNamed(supply) || RuleOptions.IsUnlimitedForAll(supply);

    private bool IsChange(string supply) => optionsAreAChange && IsRule(supply);

    private Market Read(string file, Stream standardInput, CancellationToken cancellationToken)
    {
        var floors = optionsAreAChange ? null : new RuleOptions(ForVerb).Floors;
        try
        {
            return Reading.Read(file, ForReader, standardInput, cancellationToken, floors, Readings);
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
