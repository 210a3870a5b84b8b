namespace SellingInteractive.Solving.ManyProducts.Ascending;

/// <summary>A decision of the search, linked to those before it: the buyer in this market row takes the product, or does not.</summary>
internal sealed record Restriction(int Row, int Product, bool Takes, Restriction? Earlier);
