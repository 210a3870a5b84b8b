namespace SellingInteractive.Model;

/// <summary>What a number in a user's input stands for, which decides what it may be.</summary>
/// <param name="word">As the user types it.</param>
/// <param name="faultOf">One of the checks of <see cref="Limits"/>.</param>
internal class Amount(string word, Func<Rational, string?> faultOf)
{
    public static readonly Amount Value = new("value", Limits.NumberFault);
    public static readonly Amount Budget = new("budget", Limits.NumberFault);
    public static readonly Amount Supply = new("supply", Limits.SupplyFault);
    public static readonly Amount Price = new("price", Limits.NumberFault);
    public static readonly Amount Units = new("units", Limits.QuantityFault) { Noun = "number of units" };
    public static readonly Amount Count = new("count", Limits.QuantityFault);
    public static readonly Amount Weight = new("weight", Limits.NumberFault);

    public string Word { get; } = word;

    /// <summary>As a sentence names it, after "the" or "a".</summary>
    public string Noun { get; init; } = word;

    public string? Fault(Rational number) => faultOf(number);
}
