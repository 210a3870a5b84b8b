namespace SellingInteractive.Input;

/// <summary>How readers spell and hold a supply with no limit.</summary>
internal static class UnlimitedSupply
{
    /// <summary>What readers hold for a supply with no limit. No user's number can be mistaken for it, since it is negative.</summary>
    public static readonly Rational Amount = -1;

    private static readonly string[] Words = ["unlimited", "infinite", "infinity", "inf", "∞"];

    public static bool IsSpelt(ReadOnlySpan<char> text) =>
        text is not [>= '0' and <= '9', ..] && Words.Contains(text.ToString(), StringComparer.OrdinalIgnoreCase);
}
