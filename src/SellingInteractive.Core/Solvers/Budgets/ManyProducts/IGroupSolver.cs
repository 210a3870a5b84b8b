using SellingInteractive.Results;

namespace SellingInteractive.Solvers.Budgets.ManyProducts;

/// <summary>Prices one independent group a slice at a time, so that a hard group cannot starve the others.</summary>
internal interface IGroupSolver
{
    bool IsFinished { get; }

    /// <summary>Null before the first answer and the first bound.</summary>
    (double Utility, double Bound)? Standing { get; }

    /// <exception cref="TimeoutException">The time is up; <see cref="Answer"/> still works.</exception>
    void Advance(bool isAlone);

    Answer Answer();
}
