using SellingInteractive.Model;

namespace SellingInteractive;

/// <summary>Bad input: a faulty market, file, name or option. The message lists every fault found, one a line.</summary>
public sealed class MarketException : Exception
{
    internal MarketException(string message)
        : this([new InputError(message)]) { }

    internal MarketException(IReadOnlyList<InputError> errors)
        : base(string.Join('\n', errors)) => Errors = errors;

    /// <summary>Set where a solve has found no valid prices, which a question about a changed market may take for its answer.</summary>
    internal NoPrices? NoPrices { get; init; }

    /// <summary>The faults in input order.</summary>
    public IReadOnlyList<InputError> Errors { get; }
}
