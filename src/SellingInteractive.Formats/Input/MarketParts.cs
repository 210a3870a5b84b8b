using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Input;

/// <summary>What a reader found, every name and number checked.</summary>
internal sealed record MarketParts(ProductList Products, BuyerNames Names, Column Budgets, ValueTable Values)
{
    public string? Name { get; init; }

    public SellingRules Rules { get; init; } = new();

    /// <summary>They count only where the rules or the options ask for whole units.</summary>
    public BuyerTerms Terms { get; init; } = BuyerTerms.Budgeted;

    public IReadOnlyList<Remark> Warnings { get; init; } = [];

    public IReadOnlyList<SourceFile> Sources { get; init; } = [];

    /// <summary>For a table, each buyer's row.</summary>
    public Func<int, int> RowOf { get; init; } = buyer => buyer + 1;

    public bool IsNumbered { get; init; }

    /// <summary>True where a table's titles speak of paying, or its values carry a currency sign.</summary>
    public bool ValuesLookLikeMoney { get; init; }

    /// <summary>Where the option that rounds the values would be typed, if not beside the others.</summary>
    public Surface? NoiseSurface { get; init; }

    /// <summary>With the values rounded as the options say.</summary>
    public MarketParts Rounded(ReadOptions options) => this with { Values = ValueChanges.Round(Values, options.Digits) };

    public Market ToMarket(ReadOptions options, InputFile? file = null)
    {
        var name = MarketBuilder.CheckedName(Padding.CleanName(options.Name ?? Name ?? file?.Stem ?? "market"));
        Rules.Override(options);
        var (products, priceRules) = Rules.ApplyTo(Products, options.Surface, new ErrorList(file?.Name));
        var terms = Rules.WholeUnits ? Terms.WithDefaultCount(Rules.DefaultCount ?? 1) : null;
        Remark[] noise =
            options.Digits is null && ValueChanges.NoiseWarning(Values, NoiseSurface ?? options.Surface) is { } warning ? [warning] : [];
        try
        {
            return new Market(name, products, Names, Budgets, Values, [.. file?.Warnings ?? [], .. Warnings, .. noise], terms, priceRules)
            {
                KeepMoney = Rules.KeepMoney,
                StatedGoal = Rules.Goal,
                ValuesLookLikeMoney = ValuesLookLikeMoney,
                Sources = file?.Source is { } source ? [source, .. Sources] : Sources,
            };
        }
        catch (MarketException refusal) when (file is not null && refusal.Errors[0].Line is null)
        {
            throw file.Refusal(refusal.Message);
        }
    }
}
