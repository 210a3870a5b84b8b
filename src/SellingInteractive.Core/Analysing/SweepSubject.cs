namespace SellingInteractive.Analysing;

/// <summary>What a sweep varies: the "supply" or "budget" of the named product or buyer.</summary>
internal sealed record SweepSubject(string Quantity, string Name, Rational Present, int? Product);
