using SellingInteractive.Checking.Budgets.Packing;
using SellingInteractive.Proofs;

namespace SellingInteractive.Checking.Claims;

/// <summary>An outcome that has passed the check of validity, and whose evidence is to be verified.</summary>
/// <param name="Market">Its market.</param>
/// <param name="Prices">Its prices.</param>
/// <param name="Value">What it reaches of the market's goal.</param>
/// <param name="Deadline">To be called often. It throws when the time is up or the check is cancelled.</param>
internal sealed record Inquiry(Market Market, Rational[] Prices, Rational Value, Action Deadline)
{
    /// <summary>Writes the refutations that fresh evidence lacks; null for evidence that must be whole, such as a file's.</summary>
    public IRefuter? Refuter { get; init; }

    /// <summary>True for a solver's evidence. Its check has no deadline, so each search in it has a limit on its effort.</summary>
    public bool IsFresh { get; init; }

    /// <summary>True once the time limit of the solve has passed.</summary>
    public Func<bool> IsLate { get; init; } = () => false;
}

/// <summary>What evidence proves.</summary>
/// <param name="Bound">No valid outcome reaches more of the goal.</param>
/// <param name="RestsOnSearch">True if a step was taken on the word of a search.</param>
/// <param name="Evidence">The evidence as it was verified, to be saved.</param>
internal sealed record Finding(Rational Bound, bool RestsOnSearch, Evidence Evidence);

/// <summary>Evidence that does not prove its claim. The message is a sentence that names the step and the cause.</summary>
internal sealed class EvidenceFault(string message) : Exception(message);
