using System.Text.Json.Serialization;

namespace SellingInteractive.Proofs;

/// <summary>
/// A solver's reason for its bound, as plain data. Nothing in it is believed until the checker has verified it. A proof file holds
/// its JSON, so the names of the kinds and of their fields are a stored format. <see cref="RevenueEvidence"/> alone has another form there.
/// </summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(PriceSteps), "price-steps")]
[JsonDerivedType(typeof(UnitRises), "unit-rises")]
internal abstract record Evidence;
