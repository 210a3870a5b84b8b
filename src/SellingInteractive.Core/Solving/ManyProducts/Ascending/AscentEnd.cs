namespace SellingInteractive.Solving.ManyProducts.Ascending;

/// <summary>Why an ascent stopped. In every case its prices are still lower bounds.</summary>
internal enum AscentEnd
{
    /// <summary>Nothing is oversold, though some buyers may be split.</summary>
    Balanced,

    /// <summary>The utility fell below the cutoff, or no prices fit the restrictions.</summary>
    CutOff,

    /// <summary>Prices moved as far as the tier covers; go on in a wider one.</summary>
    OutOfReach,

    /// <summary>Rounding has built up; load the prices afresh and go on.</summary>
    Tired,

    /// <summary>Restrictions push each other's prices up by tiny steps; fix one of their buyers' products.</summary>
    Creeping,

    /// <summary>Sets of products rise in turn by tiny steps, and push a buyer back and forth; branch on that buyer.</summary>
    Seesawing,

    /// <summary>Prices left the range in which doubles are safe.</summary>
    GaveUp,
}
