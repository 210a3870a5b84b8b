namespace SellingInteractive.Checking.LeastPrices;

/// <summary>
/// Looks for a set that fits whole buyers, among the products that would fit if units could be parted. It draws what conclusions it can,
/// and then tries every allocation for a set that has one chosen product, which is struck out if none works.
/// </summary>
internal sealed class WholeFitCheck
{
    // Deeper searches would risk the stack, and never end anyway.
    private const int MostDepth = 2_000;
    private const int StepsBetweenLooks = 1 << 16;
    private const int Unplaced = -1;

    private readonly bool[] _isIn;
    private readonly long[] _rooms;
    private readonly Action _deadline;
    private readonly List<Bundle> _bundles = [];
    private readonly bool _areSingles = true;

    // By place, how many reasons the search has to count the product in its set.
    private readonly int[] _uses;
    private long _sinceLook;

    public WholeFitCheck(BoundBuyers bound, bool[] mayFit, long effort, Action deadline)
    {
        _isIn = mayFit;
        _rooms = [.. bound.Rooms];
        _deadline = deadline;
        _uses = new int[_rooms.Length];
        EffortLeft = effort;
        foreach (var tied in bound.Classes.Where(tied => Array.Exists(tied.Places, place => mayFit[place])))
        {
            // However the rest of a class is shared among k products, one of them gets a k-th of it. So bundles lose no allocation.
            for (var rest = tied.Count; rest > 0; rest -= _bundles[^1].Units / tied.Units)
            {
                _bundles.Add(new Bundle(tied.Places, (((rest - 1) / tied.Places.Length) + 1) * tied.Units));
            }

            _areSingles &= tied.Units == 1;
        }
    }

    public long EffortLeft { get; private set; }

    /// <summary>True when the effort ran out, so that some set may fit although none was found.</summary>
    public bool GaveUp { get; private set; }

    /// <summary>The place of a product in a set that fits, or null.</summary>
    public int? FindFitting()
    {
        while (!GaveUp)
        {
            Deduce();
            var place = Array.IndexOf(_isIn, true);
            if (place < 0)
            {
                break;
            }

            _uses[place]++;
            if (_areSingles || PlaceRest(depth: 0))
            {
                return place;
            }

            _uses[place]--;
            _isIn[place] = false;
        }

        return null;
    }

    // A bundle that only one product can hold is there whenever that product is in the set. One that none can hold rules out all its own.
    private void Deduce()
    {
        for (var hasChanged = true; hasChanged; )
        {
            hasChanged = false;
            foreach (var bundle in _bundles)
            {
                var options = Options(bundle);
                if (options == 0 && Array.Exists(bundle.Places, place => _isIn[place]))
                {
                    Array.ForEach(bundle.Places, place => _isIn[place] = false);
                    hasChanged = true;
                }
                else if (options == 1 && bundle.Home == Unplaced)
                {
                    bundle.Home = Array.Find(bundle.Places, place => CanHold(place, bundle));
                    _rooms[bundle.Home] -= bundle.Units;
                    hasChanged = true;
                }
            }
        }
    }

    private bool PlaceRest(int depth)
    {
        GaveUp |= EffortLeft <= 0 || depth > MostDepth;
        if (GaveUp)
        {
            return false;
        }

        Spend(_bundles.Count);
        var next = _bundles
            .Where(bundle => !bundle.IsPlaced && Array.Exists(bundle.Places, place => _uses[place] > 0))
            .MinBy(bundle => (Options(bundle), -bundle.Units));
        if (next is null)
        {
            return true;
        }

        var units = next.Home == Unplaced ? next.Units : 0;
        next.IsPlaced = true;
        foreach (var place in next.Places.Where(place => CanHold(place, next)))
        {
            _rooms[place] -= units;
            _uses[place]++;
            if (PlaceRest(depth + 1))
            {
                return true;
            }

            _rooms[place] += units;
            _uses[place]--;
        }

        next.IsPlaced = false;
        return false;
    }

    private bool CanHold(int place, Bundle bundle) =>
        _isIn[place] && (bundle.Home == Unplaced ? bundle.Units <= _rooms[place] : bundle.Home == place);

    private int Options(Bundle bundle)
    {
        Spend(4 * bundle.Places.Length);
        return bundle.Places.Count(place => CanHold(place, bundle));
    }

    private void Spend(int steps)
    {
        EffortLeft -= steps;
        _sinceLook += steps;
        if (_sinceLook > StepsBetweenLooks)
        {
            _sinceLook = 0;
            _deadline();
        }
    }

    /// <summary>Buyers who go to one product together.</summary>
    private sealed class Bundle(int[] places, long units)
    {
        public int[] Places => places;

        public long Units => units;

        /// <summary>The only product that can hold it, whose room is less by it already.</summary>
        public int Home { get; set; } = Unplaced;

        public bool IsPlaced { get; set; }
    }
}
