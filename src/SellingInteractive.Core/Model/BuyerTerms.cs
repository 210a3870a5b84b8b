using System.Collections;

namespace SellingInteractive.Model;

/// <summary>
/// What a market of whole units knows of each buyer beside the values: the units wanted, how many equal buyers the row stands for, its
/// weight in a forecast, and whether it has a budget. A column in which nobody says anything takes no memory.
/// </summary>
internal sealed class BuyerTerms
{
    // A cell that is 0 or null, or past the end, was not given.
    private readonly long[] _units;
    private readonly long[] _counts;
    private readonly Rational?[] _weights;
    private readonly BitArray _lacksBudget;
    private readonly long _defaultCount;

    public BuyerTerms(long[] units, long[] counts, Rational?[] weights, BitArray lacksBudget, long defaultCount = 1)
    {
        _units = units;
        _counts = counts;
        _weights = weights;
        AnyWeights = Array.Exists(weights, weight => weight is not null && weight != 1);
        _lacksBudget = lacksBudget;
        _defaultCount = defaultCount;
        AnyUnits = units.AsSpan().ContainsAnyExceptInRange(0, 1);
        AnyCounts = defaultCount > 1 || counts.AsSpan().ContainsAnyExceptInRange(0, 1);
    }

    /// <summary>Every row is one buyer of one unit, with a budget.</summary>
    public static BuyerTerms Budgeted { get; } = new([], [], [], new BitArray(0));

    /// <summary>False when every buyer wants one unit.</summary>
    public bool AnyUnits { get; }

    /// <summary>False when every row is one buyer.</summary>
    public bool AnyCounts { get; }

    /// <summary>False when every weight is 1.</summary>
    public bool AnyWeights { get; }

    /// <summary>Where the input gives its first weight, for the error that all are 0.</summary>
    public InputError? WeightPlace { get; init; }

    /// <summary>Every row is one buyer of one unit, with no budget.</summary>
    public static BuyerTerms Unbudgeted(int rows) => new([], [], [], new BitArray(rows, true));

    public long Units(int row) => row < _units.Length && _units[row] > 0 ? _units[row] : 1;

    public long Count(int row) => HasOwnCount(row) ? _counts[row] : _defaultCount;

    /// <summary>The units that the row's buyers want together.</summary>
    public long AllUnits(int row) => Units(row) * Count(row);

    public Rational Weight(int row) => (row < _weights.Length ? _weights[row] : null) ?? 1;

    public bool HasOwnCount(int row) => row < _counts.Length && _counts[row] > 0;

    public bool HasBudget(int row) => row >= _lacksBudget.Length || !_lacksBudget[row];

    public bool AnyBudget(int rows) => _lacksBudget.Length < rows || !_lacksBudget.HasAllSet();

    public BuyerTerms WithDefaultCount(long count) => new(_units, _counts, _weights, _lacksBudget, count) { WeightPlace = WeightPlace };

    public BuyerTerms WithBudget(int row) =>
        HasBudget(row) ? this : new(_units, _counts, _weights, new BitArray(_lacksBudget) { [row] = false }, _defaultCount);

    public BuyerTerms WithWeights(Rational?[] weights) => new(_units, _counts, weights, _lacksBudget, _defaultCount);

    /// <summary>The units that all buyers want together.</summary>
    public Int128 TotalUnits(int rows)
    {
        var given = Math.Max(_units.Length, _counts.Length);
        var total = (Int128)(rows - given) * _defaultCount;
        for (var row = 0; row < given; row++)
        {
            total += Math.BigMul(Units(row), Count(row));
        }

        return total;
    }

    public bool SameAs(BuyerTerms other, int rows) =>
        ReferenceEquals(this, other)
        || Enumerable
            .Range(0, rows)
            .All(row =>
                Units(row) == other.Units(row)
                && Count(row) == other.Count(row)
                && Weight(row) == other.Weight(row)
                && HasBudget(row) == other.HasBudget(row)
            );
}
