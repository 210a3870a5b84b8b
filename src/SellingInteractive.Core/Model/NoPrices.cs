namespace SellingInteractive.Model;

/// <summary>Why a solve has no prices to give.</summary>
internal enum NoPrices
{
    /// <summary>It is proven that none are valid.</summary>
    NoneExist,

    /// <summary>The search ended early.</summary>
    NoneFound,
}
