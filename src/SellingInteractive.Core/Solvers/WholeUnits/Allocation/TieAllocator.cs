using System.Numerics;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Allocation;

/// <summary>
/// Problem: place tied buyers of whole units so that nothing is oversold, with the most margin. Cost: a flow for each connected set of
/// products, whatever the counts. Only buyers of several units can make it a search.
/// </summary>
internal static class TieAllocator
{
    /// <summary>About a tenth of a second, for all the searches for more margin together.</summary>
    public const long UsualEffort = 20_000_000;

    /// <summary>The flows run to their end whatever the time, so there is always an allocation.</summary>
    /// <param name="classes">The tied buyers.</param>
    /// <param name="rooms">For each product, the units that the other buyers leave.</param>
    /// <param name="margins">For each product, what a unit sold adds to the goal.</param>
    /// <param name="work">Its clock ends the searches.</param>
    /// <param name="effort">The steps of work to spend on searching for more margin.</param>
    public static TieAllocation Best(
        IReadOnlyList<TieClass> classes,
        long[] rooms,
        Rational[] margins,
        WorkMeter work,
        long effort = UsualEffort
    )
    {
        var untimed = new WorkMeter(work.Clock.WithoutLimit());
        var parts = Split(classes, rooms, margins).ConvertAll(part => new Part(part.Network, part.Members));
        parts.ForEach(part => part.Fit(work, untimed));

        List<int[]> overdemanded = [.. parts.SelectMany(part => part.Overdemanded)];
        var isDecided = overdemanded.Count > 0 || parts.TrueForAll(part => part.Fits);
        var unsettled = parts.FindAll(part => !part.IsBest);
        var isBest = unsettled.Count == 0;
        if (!isBest && overdemanded.Count == 0 && isDecided)
        {
            isBest = Improve(unsettled, effort, work);
        }

        var buyers = new long[classes.Count][];
        parts.ForEach(part => part.WriteTo(buyers));
        return new TieAllocation(buyers, overdemanded, isDecided, isBest);
    }

    private static bool Improve(List<Part> parts, long effort, WorkMeter work)
    {
        var limit = work.Spent + effort;
        var isBest = true;
        try
        {
            // Small parts go first, and leave what they do not need of their share to the others.
            foreach (var (index, part) in parts.OrderBy(part => part.Network.Products.Length).Index())
            {
                isBest &= MarginSearch.Improve(part.Network, part.Buyers, (limit - work.Spent) / (parts.Count - index), work);
            }
        }
        catch (TimeoutException)
        {
            return false;
        }

        return isBest;
    }

    private static List<(TieNetwork Network, int[] Members)> Split(IReadOnlyList<TieClass> classes, long[] rooms, Rational[] margins)
    {
        var groups = new ProductGroups(rooms.Length, classes.Count);
        foreach (var (index, tied) in classes.Index())
        {
            Array.ForEach(tied.Products, product => groups.Link(index, product));
        }

        var scale = margins.Aggregate(BigInteger.One, (common, margin) => common * (margin * common).Denominator);
        var wholeMargins = Array.ConvertAll(margins, margin => margin.Numerator * (scale / margin.Denominator));
        var places = new int[rooms.Length];
        List<(TieNetwork, int[])> parts = [];
        foreach (var group in groups.Split().Where(group => group.Buyers.Count > 0 || rooms[group.Products[0]] < 0))
        {
            var products = group.Products;
            int[] members = [.. group.Buyers];
            for (var place = 0; place < products.Length; place++)
            {
                places[products[place]] = place;
            }

            parts.Add((new TieNetwork(Array.ConvertAll(members, tied => classes[tied]), products, places, rooms, wholeMargins), members));
        }

        return parts;
    }

    private sealed class Part(TieNetwork network, int[] members)
    {
        public TieNetwork Network => network;

        /// <summary>On each edge.</summary>
        public long[] Buyers { get; private set; } = [];

        public List<int[]> Overdemanded { get; private set; } = [];

        public bool Fits { get; private set; }

        public bool IsBest { get; private set; }

        public void Fit(WorkMeter work, WorkMeter untimed)
        {
            var flow = new TieFlow(network, untimed);
            var overdemanded = flow.Relieve();
            long[] ofEager = [.. flow.Flows];
            flow.Fill();
            Buyers = FlowRounding.Round(network, flow.Flows);
            if (overdemanded.Count > 0)
            {
                SetOverdemanded([
                    [.. overdemanded],
                ]);
                return;
            }

            Fits = network.Holds(Buyers) || FitEager(ofEager, work);
            FlowRounding.TopUp(network, Buyers);
            IsBest = Fits && network.Margin(network.Loads(Buyers)) == network.Margin(flow.Loads);
        }

        public void WriteTo(long[][] buyers)
        {
            foreach (var (place, member) in members.Index())
            {
                buyers[member] = Buyers.AsSpan(network.Starts[place], network.Classes[place].Products.Length).ToArray();
            }
        }

        private bool FitEager(long[] flows, WorkMeter work)
        {
            Buyers = FlowRounding.Round(network, flows);
            if (network.Holds(Buyers))
            {
                return true;
            }

            try
            {
                var found = WholeFit.Find(network, work, out var overdemanded);
                SetOverdemanded(overdemanded);
                Buyers = found ?? Buyers;
                return found is not null;
            }
            catch (TimeoutException)
            {
                return false;
            }
        }

        private void SetOverdemanded(List<int[]> sets) =>
            Overdemanded = sets.ConvertAll(set => Array.ConvertAll(set, place => network.ProductIds[place]));
    }
}
