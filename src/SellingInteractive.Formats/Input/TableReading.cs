namespace SellingInteractive.Input;

/// <summary>How one table was understood, in words for its user.</summary>
/// <param name="Source">The file, and the sheet where there are several.</param>
/// <param name="Form">Such as "a row for each buyer, and a column for each product".</param>
/// <param name="Columns">In the table's order.</param>
/// <param name="Rows">The rows that are no buyer, in order. Of many with one role, only the first few.</param>
internal sealed record TableReading(string Source, string Form, IReadOnlyList<PartReading> Columns, IReadOnlyList<PartReading> Rows);

/// <summary>What one column or row was taken for, and why.</summary>
internal sealed record PartReading(string Place, string Title, string Role, string Reason);
