namespace SellingInteractive.Solvers.WholeUnits.Seasons;

/// <summary>
/// A small stock, with the chance of each amount that may be left. Amounts are in <em>cells</em>, of which every party that fits takes
/// whole ones.
/// </summary>
internal sealed class CountedStock : Stock
{
    /// <summary>More requests in a step than have this chance are not followed.</summary>
    private const double Negligible = 1e-6;

    /// <summary>After so many requests more than there are cells, whatever could be sold has been.</summary>
    private const int SpareRequests = 30;

    private readonly long _cell;
    private readonly int[] _cellsOfSize;
    private double[] _left;
    private double[] _mixed;
    private double[] _now;
    private double[] _next;

    public CountedStock(long units, long[] sizes, long cell)
        : base(sizes.Length)
    {
        var cells = (int)(units / cell);
        Sizes = sizes;
        Units = cells * cell;
        _cell = cell;
        _cellsOfSize = Array.ConvertAll(sizes, size => size > units ? cells + 1 : (int)(size / cell));
        _left = new double[cells + 1];
        _mixed = new double[cells + 1];
        _now = new double[cells + 1];
        _next = new double[cells + 1];
        _left[cells] = 1;
    }

    public override double Sold => _left.Select((chance, cells) => chance * (_left.Length - 1 - cells)).Sum() * _cell;

    public override double SellOutChance => _cellsOfSize[0] < _left.Length ? _left.Take(_cellsOfSize[0]).Sum() : 0;

    protected override long[] Sizes { get; }

    protected override long Units { get; }

    public override void Foresee(ReadOnlySpan<double> rates, long customers)
    {
        if (Mix(rates, customers, isWhileWaiting: true))
        {
            SetChances(_mixed);
        }
    }

    public override void Advance(ReadOnlySpan<double> rates, long customers)
    {
        base.Advance(rates, customers);
        if (Mix(rates, customers, isWhileWaiting: false))
        {
            (_left, _mixed) = (_mixed, _left);
        }

        SetChances(_left);
    }

    // The number of requests in the step is binomial. This mixes what is left after each number: as it is at the step's end, or else as a
    // request finds it. False if there are none.
    private bool Mix(ReadOnlySpan<double> rates, long customers, bool isWhileWaiting)
    {
        var rate = 0.0;
        foreach (var each in rates)
        {
            rate += each;
        }

        var mean = rate * customers;
        if (mean < Negligible)
        {
            return false;
        }

        _left.CopyTo(_now, 0);
        Array.Clear(_mixed);
        var exactly = rate < 1 ? Math.Exp(customers * Math.Log(1 - rate)) : 0;
        var isSure = exactly < double.Epsilon / Negligible / Negligible;
        var more = 1.0;
        var unmixed = 1.0;
        for (var requests = 0L; requests < _left.Length + SpareRequests; requests++)
        {
            // A number too far from 0 to be followed from there is taken as its mean.
            more = isSure ? (requests + 0.5 < mean ? 1 : 0) : more - exactly;
            var share = isWhileWaiting ? more / mean : unmixed - more;
            Add(share);
            unmixed -= share;
            if (more < Negligible)
            {
                break;
            }

            exactly *= isSure ? 0 : (customers - requests) * rate / ((requests + 1) * (1 - rate));
            Serve(rates, rate);
        }

        Add(Math.Max(0, unmixed));
        return true;
    }

    private void Add(double share)
    {
        for (var cells = 0; cells < _now.Length; cells++)
        {
            _mixed[cells] += share * _now[cells];
        }
    }

    // One request. A party that finds too little takes nothing.
    private void Serve(ReadOnlySpan<double> rates, double rate)
    {
        Array.Clear(_next);
        for (var size = 0; size < rates.Length; size++)
        {
            var share = rates[size] / rate;
            var taken = _cellsOfSize[size];
            for (var cells = 0; cells < _now.Length && share > 0; cells++)
            {
                _next[cells >= taken ? cells - taken : cells] += share * _now[cells];
            }
        }

        (_now, _next) = (_next, _now);
    }

    private void SetChances(double[] left)
    {
        var enough = 0.0;
        var cells = left.Length;
        for (var size = Chances.Length - 1; size >= 0; size--)
        {
            while (cells > _cellsOfSize[size])
            {
                enough += left[--cells];
            }

            Chances[size] = Math.Min(1, enough);
        }
    }
}
