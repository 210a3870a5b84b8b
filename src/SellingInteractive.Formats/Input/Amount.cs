using SellingInteractive.Model;

namespace SellingInteractive.Input;

/// <summary>What a number stands for, which decides whether it may be empty or zero.</summary>
internal enum Amount
{
    Value,
    Budget,
    Supply,
    Floor,
    Tick,
    Price,
    Cost,
    Today,
    Units,
    Count,
}

internal static class Amounts
{
    /// <summary>What readers hold for a supply with no limit. No user's number can be mistaken for it, since it is negative.</summary>
    public static readonly Rational Unlimited = -1;

    private static readonly string[] UnlimitedWords = ["unlimited", "infinite", "infinity", "inf", "∞"];

    public static bool IsUnlimited(ReadOnlySpan<char> text) =>
        text is not [>= '0' and <= '9', ..] && UnlimitedWords.Contains(text.ToString(), StringComparer.OrdinalIgnoreCase);

    public static string Word(this Amount amount) => amount.ToString().ToLowerInvariant();

    /// <summary>As a sentence names it, after "the" or "a".</summary>
    public static string Noun(this Amount amount) =>
        amount switch
        {
            Amount.Today => "current price",
            Amount.Units => "number of units",
            _ => amount.Word(),
        };

    public static string? Fault(this Amount amount, Rational number) =>
        amount switch
        {
            Amount.Supply => Limits.SupplyFault(number),
            Amount.Tick => Limits.TickFault(number),
            Amount.Units or Amount.Count => Limits.QuantityFault(number),
            _ => Limits.NumberFault(number),
        };
}
