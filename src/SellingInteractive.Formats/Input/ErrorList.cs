namespace SellingInteractive.Input;

/// <summary>Collects faults so that a user sees them together, and gives up on an input that is all faults.</summary>
internal sealed class ErrorList(string? file, int most = 20)
{
    private readonly List<InputError> _errors = [];

    public int Count => _errors.Count;

    public IReadOnlyList<InputError> All => _errors.Count == 0 ? [] : [.. InOrder()];

    /// <summary>The faults in order; if they are too many, it throws the first.</summary>
    public static IReadOnlyList<InputError> Of(string? file, IEnumerable<InputError> faults)
    {
        var list = new ErrorList(file);
        foreach (var fault in faults)
        {
            list.Add(fault);
        }

        return list.All;
    }

    public void Add(InputError error)
    {
        if (_errors.Count == most)
        {
            throw new MarketException([
                .. InOrder(),
                new InputError($"stopped after {most} faults; fix these and try again") { File = file },
            ]);
        }

        _errors.Add(error);
    }

    public void Add(string message) => Add(new InputError(message) { File = file });

    public void ThrowIfAny()
    {
        if (_errors.Count > 0)
        {
            throw new MarketException([.. InOrder()]);
        }
    }

    private IEnumerable<InputError> InOrder() =>
        _errors
            .OrderBy(error => error.File == file ? "" : error.File, StringComparer.Ordinal)
            .ThenBy(error => error.Line)
            .ThenBy(error => error.Column);
}
