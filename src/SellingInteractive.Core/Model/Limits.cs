using System.Globalization;
using System.Numerics;
using SellingInteractive.Numbers;

namespace SellingInteractive.Model;

/// <summary>What a market may hold. Each check returns the cause as a sentence without its subject, or null.</summary>
internal static class Limits
{
    public const int Buyers = 20_000_000;
    public const int Products = 20_000;
    public const long Values = 200_000_000;
    public const int Digits = 60;
    public const int NameLength = 1_000;

    /// <summary>The most units for one buyer, and the greatest count.</summary>
    public const long Quantity = 1_000_000_000_000;

    /// <summary>The most units that all buyers may want together, so that every sum of units fits a long.</summary>
    public const long TotalUnits = 1_000_000_000_000_000_000;

    /// <summary>Numbers lie between 10^-this and 10^this, so their products and ratios stay inside a double's range.</summary>
    public const int Exponent = 60;

    private static readonly BigInteger DigitsBound = PowersOfTen.Exact(Digits);
    private static readonly Rational Largest = Rational.FromDecimal(1, Exponent);
    private static readonly Rational Smallest = Largest.Reciprocal;

    /// <summary>For a market in which every value is given.</summary>
    public static string? SizeFault(long buyers, long products) => SizeFault(buyers, products, buyers * products);

    public static string? SizeFault(long buyers, long products, long values) =>
        buyers > Buyers ? Over(Buyers, "buyers")
        : products > Products ? Over(Products, "products")
        : values > Values ? Over(Values, "values")
        : null;

    public static string? TickFault(Rational tick) => tick.Sign <= 0 ? "must be above 0; for whole cents use 0.01" : NumberFault(tick);

    public static string? NumberFault(Rational value) =>
        value.Sign < 0 ? "is negative; use 0 or more"
        : value.Numerator <= long.MaxValue && value.Denominator <= long.MaxValue ? null
        : value > Largest ? $"is above the limit of 1e{Exponent}; use larger units"
        : value < Smallest ? $"is below the limit of 1e-{Exponent}; use 0 or smaller units"
        : value.Numerator > DigitsBound || (value.Denominator > DigitsBound && !IsShortDecimal(value))
            ? $"has more than {Digits} digits; round it"
        : null;

    public static string? SupplyFault(Rational supply) =>
        supply.Sign <= 0 ? "must be above 0; give a positive amount, or leave the product out" : NumberFault(supply);

    public static string? WholeSupplyFault(Rational supply) =>
        supply.Denominator.IsOne ? null : "must be a whole number, since buyers want whole units";

    /// <summary>For a buyer's units or count.</summary>
    public static string? QuantityFault(Rational quantity) =>
        quantity.Sign <= 0 || !quantity.Denominator.IsOne ? "must be a whole number, 1 or more"
        : quantity > Quantity ? string.Create(CultureInfo.InvariantCulture, $"is above the limit of {Quantity:N0}")
        : null;

    public static string? TotalUnitsFault(Int128 total) => total > TotalUnits ? Over(TotalUnits, "units wanted in all") : null;

    public static string? NameFault(ReadOnlySpan<char> name) =>
        name.IsWhiteSpace() ? "is empty"
        : name.Length > NameLength ? $"is longer than {NameLength} characters"
        : null;

    private static bool IsShortDecimal(Rational value) =>
        RationalText.TrySplitDecimal(value, out var digits, out _) && digits <= DigitsBound;

    private static string Over(long limit, string what) =>
        string.Create(CultureInfo.InvariantCulture, $"has more than the limit of {limit:N0} {what}");
}
