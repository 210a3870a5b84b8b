using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Tables.Planning;

namespace SellingInteractive.Tables.Parsing;

/// <summary>What reading a table by a plan gave, before the audit.</summary>
/// <param name="Plan">The plan that was followed.</param>
/// <param name="Skipped">The rows that were no buyer.</param>
internal abstract record Reading(Plan Plan, SkippedRows Skipped);

/// <summary>A reading that stopped at a row which the plan had not foreseen.</summary>
internal sealed record Surprise(Plan Plan, SkippedRows Skipped, Findings Findings) : Reading(Plan, Skipped);

/// <summary>A reading that reached the table's end.</summary>
internal sealed record Draft(Plan Plan, SkippedRows Skipped, MarketParts Parts) : Reading(Plan, Skipped)
{
    public IReadOnlyList<InputError> Faults { get; init; } = [];

    public IReadOnlyList<Remark> Warnings { get; init; } = [];

    /// <summary>What each buyer's row is called, which for numbered buyers may be another column or nothing.</summary>
    public BuyerNames? Labels { get; init; }

    /// <summary>Each buyer's, where the plan has such a column.</summary>
    public IReadOnlyList<string> Addresses { get; init; } = [];

    /// <summary>Those whose names stand behind an apostrophe, and so are never summaries.</summary>
    public IReadOnlySet<int> ProtectedRows { get; init; } = new HashSet<int>();

    public IReadOnlySet<string> ProtectedProducts { get; init; } = new HashSet<string>();

    /// <summary>Columns that seemed empty and were not.</summary>
    public IReadOnlySet<int> Unread { get; init; } = new HashSet<int>();
}
