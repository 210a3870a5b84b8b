using System.Numerics;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByBuyer;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;
using SellingInteractive.Solvers.WholeUnits.Revenue.Evaluation;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.BranchAndBound;

/// <summary>
/// Solves nodes on one thread: bounds the domain, drops the prices that cannot beat the best answer, tries the top corner, and branches on
/// what is left. A result depends on the arguments alone. Each step that prunes is written to the node's evidence.
/// </summary>
internal sealed class NodeSolver<T>
    where T : struct, IBinaryInteger<T>
{
    private const int Nothing = ScaledGroup<T>.Nothing;

    /// <summary>
    /// Fewer kinds than this are narrowed again from further up, which is cheaper than keeping them for each waiting node.
    /// </summary>
    private const int KindsWorthKeeping = 500;

    /// <summary>A domain that tightening has left with at most this share of its options is bounded again before it branches.</summary>
    private const double ShareToTightenAgain = 0.9;

    /// <summary>
    /// Where buyers have more options than this on average, pairs count too many of them twice, and the bound by buyer is lower.
    /// </summary>
    private const double MostOptionsForPairs = 4.2;

    /// <summary>A search for an allocation gets twice the effort at each revisit, up to this many times.</summary>
    private const int MostDoublings = 30;

    /// <summary>A child starts from good multipliers, and a branch gains more than further steps would.</summary>
    private static readonly StepRule ChildRule = new(Steps: 6, Stride: 1, Patience: 1);

    /// <summary>Steps aim at the cutoff, and so overshoot where the bound is far above it.</summary>
    private const double WideGap = 0.04;
    private static readonly StepRule WideRule = new(Steps: 8, Stride: 0.4, Patience: 1);

    /// <summary>The first visit knows no good answer yet, and only has to give a bound.</summary>
    private static readonly StepRule FirstRule = new(Steps: 4, Stride: 0.5, Patience: 1);

    /// <summary>The second starts the multipliers that all other nodes inherit.</summary>
    private static readonly StepRule RootRule = new(Steps: 30, Stride: 1, Patience: 2);

    /// <summary>A box never branches, so all work goes into its multipliers.</summary>
    private static readonly StepRule BoxRule = new(Steps: 100, Stride: 0.2, Patience: 8);

    private readonly ScaledGroup<T> _group;
    private readonly bool _usesPairs;
    private readonly Clock _clock;
    private readonly CurrentNode<T> _node;
    private readonly PriceEvaluator<T> _evaluator;
    private BuyerTightener<T>? _byBuyer;
    private PairTightener<T>? _byPair;
    private BranchingRule<T>? _branching;
    private T _best;

    /// <param name="group">The group.</param>
    /// <param name="buyers">Narrowed down to the root domain, with their own indexes as ids.</param>
    /// <param name="usesPairs">True to bound narrow domains by pair, and false to bound all by buyer.</param>
    /// <param name="clock">Cuts long steps short.</param>
    public NodeSolver(ScaledGroup<T> group, BuyerKinds<T> buyers, bool usesPairs, Clock clock)
    {
        _group = group;
        _usesPairs = usesPairs;
        _clock = clock;
        _node = new CurrentNode<T>(group, buyers);
        _evaluator = new PriceEvaluator<T>(group, buyers, clock);
    }

    /// <summary>The least earnings that would beat the best answer.</summary>
    private T Cutoff => _best + _group.Earnings.Step;

    private BuyerKinds<T> Kinds => _node.Kinds;

    private Domain<T> Domain => _node.Domain;

    /// <summary>Gives the root a first bound, and does not branch.</summary>
    public NodeResult<T> SolveRoot(Node<T> root, T best)
    {
        _best = best;
        if (_node.Enter(root) && TightenByBuyer(root, FirstRule) is { } rest)
        {
            _node.Result.Children = [rest];
        }

        return _node.Result;
    }

    public NodeResult<T> Solve(Node<T> waiting, T best)
    {
        _best = best;
        if (!_node.Enter(waiting))
        {
            return _node.Result;
        }

        var rest = SuitsPairs(waiting) ? TightenByPair(waiting) : TightenByBuyer(waiting, RuleFor(waiting));
        if (rest is not null && !(waiting is { Limit: null, Revisits: 0 } && CloseByEnumeration()))
        {
            Branch(rest, waiting.Revisits);
        }

        return _node.Result;
    }

    private StepRule RuleFor(Node<T> waiting) =>
        waiting.Parent.Limits is null ? BoxRule
        : waiting.Limit is null ? RootRule
        : waiting.Bound.Roughly() > (1 + WideGap) * _best.Roughly() ? WideRule
        : ChildRule;

    // A node that is bounded by pair hands no buyer multipliers on, so its children are bounded by pair too.
    private bool SuitsPairs(Node<T> waiting) =>
        _usesPairs && (waiting.Multipliers is null || Kinds.OptionCount <= MostOptionsForPairs * Kinds.Count);

    private Node<T>? TightenByPair(Node<T> waiting)
    {
        _byPair ??= new PairTightener<T>(_group, _node);
        return TightenWhileItPays(waiting, _byPair.Tighten);
    }

    private Node<T>? TightenByBuyer(Node<T> waiting, StepRule rule)
    {
        _byBuyer ??= new BuyerTightener<T>(_group, _node, _clock);
        _byBuyer.Start(waiting.Multipliers);
        var rest = TightenWhileItPays(waiting, cutoff => _byBuyer.Tighten(cutoff, rule));
        return rest is null ? null : rest with { Multipliers = _byBuyer.Latest };
    }

    // Null if nothing is left of the domain.
    private Node<T>? TightenWhileItPays(Node<T> waiting, Func<T, T?> tighten)
    {
        var bound = waiting.Bound;
        int optionsBefore;
        do
        {
            optionsBefore = Kinds.OptionCount;
            if (tighten(Cutoff) is not { } total)
            {
                return null;
            }

            bound = T.Min(bound, total);
        } while (Kinds.OptionCount < ShareToTightenAgain * optionsBefore && !_clock.Expired);

        var isWorthKeeping = waiting.Buyers.Count >= KindsWorthKeeping && 2 * Kinds.OptionCount <= waiting.Buyers.OptionCount;
        return new Node<T>(Domain, isWorthKeeping ? Kinds.Copy() : waiting.Buyers, _node.Slot, bound);
    }

    private void Branch(Node<T> rest, int revisits)
    {
        DifferenceLimit<T>? branch;
        if (_node.TopNotAllowed() is { } product)
        {
            branch = _group.Limit(product, Nothing, (Domain.Lows[product] + Domain.Tops[product]) >> 1);
        }
        else
        {
            Accept(_evaluator.Evaluate(Domain.Tops, _best, Kinds));
            if (Domain.Limits is null)
            {
                _node.Result.Children = [rest];
                return;
            }

            _branching ??= new BranchingRule<T>(_group, Kinds);
            branch = _branching.Choose(Domain);
        }

        if (branch is { } limit)
        {
            var (lower, upper) = _node.Slot.Branch(limit);
            _node.Result.Children = [rest with { Limit = limit, Slot = lower }, rest with { Limit = _group.Opposite(limit), Slot = upper }];
        }
        else if (!CloseAtTheTop(revisits))
        {
            _node.Result.Children = [rest with { Revisits = revisits + 1 }];
        }
    }

    // Only the root is tried, since a failure would recur in most nodes.
    private bool CloseByEnumeration()
    {
        if (Domain.Limits is null || !Enumeration<T>.Suits(_group, Kinds))
        {
            return false;
        }

        var enumeration = new Enumeration<T>(_group, Kinds, () => Cutoff, prices => Accept(_evaluator.Evaluate(prices, _best)));
        var isClosed = enumeration.Closes(Domain);
        _node.Result.Work += enumeration.Work;
        if (isClosed)
        {
            _node.Slot.Close(new EnumerationStep(BigInteger.CreateChecked(_best)));
        }

        return isClosed;
    }

    // Every choice that is open in the domain is open at its top corner, so only the allocation is left. False if that is undecided.
    private bool CloseAtTheTop(int revisits)
    {
        var allocator = new KindAllocator<T>(_group, Kinds, Domain.Tops, _clock);
        var outlets = allocator.Flow.Outlets;
        if (allocator.Relax() is not { } relaxed)
        {
            var full = Enumerable.Range(0, _group.Size).Where(product => outlets[product] is null);
            _node.Slot.Close(new OverdemandStep([.. full]));
            return true;
        }

        if (relaxed < Cutoff)
        {
            // The flow's duals are multipliers whose bound is its value.
            var multipliers = new T[Kinds.Count];
            for (var option = 0; option < Kinds.OptionCount; option++)
            {
                ref var multiplier = ref multipliers[allocator.Flow.Problem.Edges.Owners[option]];
                multiplier = T.Max(multiplier, outlets[Kinds.Products[option]] ?? T.Zero);
            }

            _node.Write(new BuyerBoundStep([], Amounts.Of(multipliers)));
            return true;
        }

        Accept(allocator.Search(_best, patience: 2L << Math.Min(revisits, MostDoublings)));
        _node.Result.Work += allocator.Flow.Steps;
        if (allocator.IsDecided)
        {
            _node.Slot.Close(new AllocationStep(BigInteger.CreateChecked(_best)));
        }

        return allocator.IsDecided;
    }

    private void Accept(GroupAnswer<T>? answer)
    {
        if (answer is not null)
        {
            _node.Result.Answer = answer;
            _best = answer.Earnings;
        }
    }
}
