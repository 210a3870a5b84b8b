using static SellingInteractive.Benchmarks.Table;

namespace SellingInteractive.Benchmarks;

/// <summary>Ordinary surveys in cents that no search proves, at the default limit and at a short and a long one.</summary>
internal static class SurveySection
{
    private const double ShortSeconds = 1;
    private const double UsualSeconds = 10;
    private const double LongSeconds = 40;

    private static readonly (int Buyers, int Products, double Share, int Step, bool Parties, bool Budgets)[] Shapes =
    [
        (2_000, 40, 0.6, 5, false, true),
        (1_500, 20, 0.6, 10, true, true),
        (1_000, 40, 0.6, 5, false, false),
        (5_000, 10, 0, 5, false, false),
        (500, 20, 0, 5, false, false),
        (5_000, 40, 0, 5, false, false),
    ];

    public static Table Run(string[] peers, TimeSpan? peerLimit)
    {
        var table = new Table(["Market", "Revenue", "Proven gap", "Gap at 40 s", "At 1 s, beside 40 s", "Whole process", .. peers]);
        foreach (var (buyers, products, share, step, parties, budgets) in Shapes)
        {
            var market = Surveys.Few(buyers, products, share, step, parties, budgets).WithTick(0.01m);
            Solution Within(double seconds) => market.Solve(new SolveOptions { TimeLimit = TimeSpan.FromSeconds(seconds) });
            var usual = Within(UsualSeconds);
            var patient = Within(LongSeconds);
            var claims = peers.Select(peer => EnvyFreePeer.Run(peer, market, peerLimit ?? TimeSpan.FromSeconds(UsualSeconds)));
            table.Add([
                RevenueSection.Describe(buyers, products, share) + (parties ? ", parties" : "") + (budgets ? ", budgets" : ""),
                $"{usual.Revenue.ToDouble():#,0.##}",
                Gap(usual),
                Gap(patient),
                RevenueSection.Shortfall(Within(ShortSeconds).Revenue.ToDouble(), patient.Revenue.ToDouble()),
                CatalogueSection.WholeProcess(market, mustProve: false),
                .. claims.Select(claim => RevenueSection.Describe(claim, usual, UsualSeconds)),
            ]);
        }

        return table;
    }
}
