using SellingInteractive.Cells;
using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Tables.Detection;
using SellingInteractive.Tables.Parsing;
using SellingInteractive.Tables.Planning;
using SellingInteractive.Tables.Validation;

namespace SellingInteractive.Tables;

/// <summary>Takes a table from its cells to a market: facts, a plan, a reading, and the audit.</summary>
internal static class TableReader
{
    /// <param name="rows">The table of buyers.</param>
    /// <param name="options">The user's.</param>
    /// <param name="declared">The product lines of market text, if any.</param>
    /// <param name="otherSheets">Where supplies may be found.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public static MarketParts Read(
        TableRows rows,
        ReadOptions options,
        ProductList? declared = null,
        IEnumerable<SheetRows>? otherSheets = null,
        CancellationToken cancellation = default
    )
    {
        var given = Given(options, declared, cancellation);
        var budgets = options.BudgetsFile is { } path ? SideTables.OfFile(path, Amount.Budget, options, cancellation) : null;
        var facts = TableFacts.Gather(rows, options, given);
        var hasSupplies =
            given.List.Entries.Any(entry => entry.Supply is not null)
            || facts.SupplyRow is not null
            || facts.HasSupplyLabel
            || facts.Columns.Exists(column => column.TitleRole == TitleRole.Supply);
        if (!hasSupplies && SideTables.Around(facts, otherSheets ?? []) is { } found)
        {
            facts = facts.With(given.With(found));
        }

        List<Remark> warnings = [];
        var plan = Planner.Make(facts, new Findings());
        if (plan.Form == TableForm.ProductsInRows)
        {
            warnings = [.. plan.Remarks, .. PlanReport.Ignored(plan, _ => false)];
            plan = Planner.Make(ProductsInRows.Turn(plan, cancellation), new Findings());
        }

        var parts = Follow(plan, budgets);
        warnings.AddRange(parts.Warnings);
        List<SideTable> sides = [.. new[] { budgets, given.Source }.OfType<SideTable>()];
        return parts with
        {
            Warnings = [.. sides.SelectMany(side => side.Warnings), .. warnings.Select(warning => warning with { File = rows.File })],
            Sources = [.. sides.Select(side => side.File).OfType<SourceFile>()],
        };
    }

    private static GivenProducts Given(ReadOptions options, ProductList? declared, CancellationToken cancellation)
    {
        var named = declared ?? ProductList.From(options);
        var given = new GivenProducts(named, named.Count) { AreAll = declared is not null };
        given =
            options.SuppliesFile is not { } path ? given
            : given.AreAll ? throw new MarketException("product lines and a file of supplies both give the products; keep one")
            : given.With(SideTables.OfFile(path, Amount.Supply, options, cancellation));
        return options.Listed is { } listed && !given.AreAll ? given.With(listed.Entries) : given;
    }

    /// <summary>Reads by the plan, and by each amended one, until the audit accepts or refuses.</summary>
    private static MarketParts Follow(Plan plan, SideTable? budgets)
    {
        Reading? reading = null;
        try
        {
            while (plan.Refusal is null)
            {
                reading = ReaderFor(plan, budgets).Read();
                switch (Audit.Of(reading))
                {
                    case Amended amended:
                        plan = amended.Plan;
                        break;
                    case Accepted accepted:
                        return accepted.Parts;
                    case Refused refused:
                        throw new MarketException(ErrorList.Of(plan.Facts.Rows.File, refused.Faults));
                }
            }
        }
        catch (MarketException refusal) when (!plan.IsPlain && PlanReport.Guesses(plan) is [_, ..] guesses)
        {
            // A fault in a cell may only be one under a guessed role, and a refused table shows no warnings.
            var first = refusal.Errors[0];
            throw new MarketException([
                first with
                {
                    Message = $"{first.Message}. This reading {string.Join(". It ", guesses)}",
                },
                .. refusal.Errors.Skip(1),
            ]);
        }
        finally
        {
            plan.Options.Readings?.Add(PlanReport.Of(plan, reading?.Skipped.Readings ?? []));
        }

        throw plan.Refusal;
    }

    private static RowReader ReaderFor(Plan plan, SideTable? budgets) =>
        plan.Form switch
        {
            TableForm.Long => new LongReader(plan, budgets),
            TableForm.Preferences => new PreferenceReader(plan, budgets),
            _ => new WideReader(plan, budgets),
        };
}
