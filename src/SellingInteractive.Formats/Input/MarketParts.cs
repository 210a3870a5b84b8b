using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Input;

/// <summary>What a reader found, every name and number checked.</summary>
internal sealed record MarketParts(ProductList Products, BuyerNames Names, Column Budgets, Column[] Values)
{
    public string? Name { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public IReadOnlyList<string> Sources { get; init; } = [];

    /// <summary>For a table, each buyer's row.</summary>
    public Func<int, int> RowOf { get; init; } = buyer => buyer + 1;

    public bool IsNumbered { get; init; }

    public Market ToMarket(ReadOptions options, InputFile? file = null)
    {
        var name = MarketBuilder.CheckedName(Padding.CleanName(options.Name ?? Name ?? file?.Stem ?? "market"));
        try
        {
            return new Market(
                name,
                Products.ToProducts(),
                Names,
                Budgets,
                ValueTable.OfColumns(Budgets.Count, Values),
                [.. file?.Warnings ?? [], .. Warnings]
            )
            {
                Sources = file?.RealPath is { } path ? [path, .. Sources] : Sources,
            };
        }
        catch (MarketException refusal) when (file is not null)
        {
            throw file.Refusal(refusal.Message);
        }
    }
}
