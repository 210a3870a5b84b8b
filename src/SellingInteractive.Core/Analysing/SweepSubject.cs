namespace SellingInteractive.Analysing;

/// <summary>What a sweep varies.</summary>
/// <param name="Quantity">"supply", "floor", "cost", "budget", or a rival's "price".</param>
/// <param name="Name">The product's or the buyer's.</param>
/// <param name="Present">Its value in the market as given; null for an unlimited supply, or where there is none.</param>
/// <param name="Product">The product's index; null for a budget.</param>
internal sealed record SweepSubject(string Quantity, string Name, Rational? Present, int? Product)
{
    public bool IsFloor => Quantity == "floor";
}
