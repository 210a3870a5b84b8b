using SellingInteractive.Model;

namespace SellingInteractive;

/// <summary>Something on sale, with its selling rules.</summary>
public sealed record Product
{
    internal Product(string name, Rational supply) => (Name, Supply) = (name, supply);

    /// <summary>Unique in its market, whatever the letter case.</summary>
    public string Name { get; }

    /// <summary>
    /// How many units there are; always above 0. For an unlimited product it is the most that could ever be sold: all the budgets
    /// over its floor, or all the whole units that buyers want.
    /// </summary>
    public Rational Supply { get; internal init; }

    /// <summary>True when the product cannot be oversold. Unless buyers want whole units, it then has a floor above 0.</summary>
    public bool IsUnlimited { get; internal init; }

    /// <summary>The price is at least this; null without that rule.</summary>
    public Rational? Floor { get; internal init; }

    /// <summary>
    /// The price is a whole multiple of this, unless a <see cref="PriceRule"/> says which prices there are. Null without a tick; with whole
    /// units it is 0.01 unless given.
    /// </summary>
    public Rational? Tick { get; internal init; }

    /// <summary>With whole units, what each unit sold costs the seller. The price is at least this. Null where none is given.</summary>
    public Rational? Cost { get; internal init; }

    /// <summary>What the seller charges now, to compare with and for the price rules that refer to it. Null where none is given.</summary>
    public Rational? TodayPrice { get; internal init; }

    /// <summary>True when someone else sells it, so that it earns the seller nothing. See <see cref="PriceRule.Rival"/>.</summary>
    public bool IsRival { get; internal init; }

    /// <summary>True for a tick that was given for this product by name, which comes before an ending for all.</summary>
    internal bool HasOwnTick { get; init; }

    /// <summary>Null where no price rule holds for this product alone.</summary>
    internal OwnRules? OwnRules { get; init; }

    /// <summary>With whole units, the prices that it may have, if no relation to another product stands in the way.</summary>
    internal PriceSet Prices => OwnRules?.Prices ?? PriceSet.OfTick(Tick!.Value).From(LeastPrice);

    /// <summary>The shop's own code, from a catalogue. It is no part of the market, and is not saved with it.</summary>
    internal string? Sku { get; init; }

    /// <summary>Every allowed price is a whole multiple of this, so it says how many decimals to show. Null without a tick.</summary>
    internal Rational? PriceUnit => FollowsTick ? Tick : OwnRules!.Unit;

    /// <summary>False where a price rule says which prices there are.</summary>
    internal bool FollowsTick => OwnRules?.GivesPrices != true;

    internal bool InWholeUnits { get; init; }

    internal bool HasRule => IsUnlimited || Floor is not null || Tick is not null;

    /// <summary>The least price that its own rules allow.</summary>
    internal Rational LeastPrice => OwnRules?.Prices.Lowest ?? Allowed(0);

    internal bool LacksFloor => IsUnlimited && !InWholeUnits && Floor is not { Sign: > 0 };

    internal ProductAttribute? FaultyAttribute => ProductAttribute.All.FirstOrDefault(attribute => attribute.FaultIn(this) is not null);

    /// <summary>What is wrong with the rules, as a whole sentence; null when nothing is.</summary>
    internal string? RuleFault =>
        FaultyAttribute is { } attribute ? attribute.FaultIn(this)
        : InWholeUnits && !IsUnlimited && Limits.WholeSupplyFault(Supply) is { } supplyFault ? $"the supply of '{Name}' {supplyFault}"
        : LacksFloor ? $"'{Name}' has unlimited supply, so it needs a floor above 0; without one its price would fall for ever"
        : null;

    /// <summary>What the seller gets of a unit that is sold at this price.</summary>
    internal Rational Takings(Rational price) => IsRival ? 0 : price;

    /// <summary>What a goal takes off the price of each unit sold: a rival's whole price, or for profit the cost.</summary>
    internal Rational Outlay(Goal goal, Rational price) =>
        IsRival ? price
        : goal == Goal.Profit ? Cost ?? 0
        : 0;

    /// <summary>The least price from <paramref name="price"/> up that the floor, the cost and the tick allow.</summary>
    internal Rational Allowed(Rational price)
    {
        var least = Rational.Max(price, Rational.Max(Floor ?? 0, Cost ?? 0));
        return Tick is { } tick && !least.IsZero ? (least / tick).Ceiling() * tick : least;
    }
}
