namespace SellingInteractive.Numbers;

/// <summary>Lets floating point settle the comparisons that rounding cannot have changed, and no others.</summary>
internal static class Filter
{
    /// <summary>Far above the relative error of a few dozen roundings, which is under 1e-14.</summary>
    public const double Margin = 1e-13;

    public const double Above = 1 + Margin;

    public const double Below = 1 - Margin;

    /// <summary>The order of two numbers that are not negative, or 0 where only exact arithmetic can tell.</summary>
    public static int Compare(double left, double right) =>
        left > right * Above ? 1
        : left < right * Below ? -1
        : 0;
}
