using System.Numerics;

namespace SellingInteractive.Solvers.Shared.SubsetSum;

/// <summary>The best subset so far, and the window of sums that would beat it. An empty window is a proof.</summary>
internal sealed class Incumbent<T>
    where T : struct, IBinaryInteger<T>
{
    private readonly SumCost _cost;
    private readonly T _total;
    private readonly Action<Rational, Rational>? _onBetter;
    private T _nearestBelow;
    private T _nearestAbove;

    public Incumbent(int count, T total, SumCost cost, Action<Rational, Rational>? onBetter)
    {
        _cost = cost;
        _total = total;
        _onBetter = onBetter;
        TargetFloor = Clamp(cost.Target.Floor());
        _nearestBelow = TargetFloor;
        _nearestAbove = Clamp(cost.Target.Ceiling());
        Taken = new bool[count];
        Narrow(T.Zero);
    }

    public bool[] Taken { get; private set; }

    public T Sum { get; private set; }

    /// <summary>The least sum that is better than <see cref="Sum"/>.</summary>
    public T Low { get; private set; }

    /// <summary>The greatest sum that is better than <see cref="Sum"/>.</summary>
    public T High { get; private set; }

    /// <summary>Up to here a greater sum is better, and beyond it a lesser one.</summary>
    public T TargetFloor { get; }

    /// <summary>The best sum that is not ruled out.</summary>
    public T Aim => Cost(_nearestBelow) <= Cost(_nearestAbove) ? _nearestBelow : _nearestAbove;

    public bool IsProven { get; private set; }

    public Rational LeastCost => Cost(IsProven ? Sum : Aim);

    public bool WouldGain(T sum) => sum >= Low && sum <= High;

    /// <summary>Builds the subset only if its sum is better.</summary>
    public void Offer(T sum, Func<bool[]> subset)
    {
        if (WouldGain(sum))
        {
            Taken = subset();
            Narrow(sum);
            _onBetter?.Invoke(Cost(sum), LeastCost);
        }
    }

    /// <summary>Records that no subset's sum lies strictly between the two, which lie on each side of the target.</summary>
    public void RuleOutBetween(T below, T above)
    {
        (_nearestBelow, _nearestAbove) = (T.Min(_nearestBelow, below), T.Max(_nearestAbove, above));
        IsProven |= !WouldGain(Aim);
    }

    /// <summary>Records that a complete search found nothing better.</summary>
    public void Prove() => IsProven = true;

    private Rational Cost(T sum) => _cost.At(BigInteger.CreateChecked(sum));

    private T Clamp(BigInteger sum) => T.CreateChecked(BigInteger.Clamp(sum, 0, BigInteger.CreateChecked(_total)));

    private void Narrow(T sum)
    {
        var excess = Cost(sum) - _cost.Least;
        var low = (_cost.Target - (excess / _cost.RateBelow)).Floor() + 1;
        var high = (_cost.Target + (excess / _cost.RateAbove)).Ceiling() - 1;
        var isEmpty = low > high || high.Sign < 0 || low > BigInteger.CreateChecked(_total);
        Sum = sum;
        (Low, High) = isEmpty ? (T.One, T.Zero) : (Clamp(low), Clamp(high));
        IsProven = !WouldGain(Aim);
    }
}
