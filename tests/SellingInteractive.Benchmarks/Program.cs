using System.Globalization;
using System.Runtime.InteropServices;
using SellingInteractive.Benchmarks;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
string[] Listed(string option) =>
    [.. args.Where(arg => arg.StartsWith($"--{option}=", StringComparison.Ordinal)).SelectMany(arg => arg.Split('=')[1].Split('+'))];

var givenSeconds = args.Select(arg => double.TryParse(arg, out var seconds) ? seconds : 0).FirstOrDefault(seconds => seconds > 0);
TimeSpan? givenLimit = givenSeconds > 0 ? TimeSpan.FromSeconds(givenSeconds) : null;
var peerLimit = givenLimit ?? TimeSpan.FromSeconds(20);
string[] revenuePeers = Listed("peers") is { Length: > 0 } named ? [.. named.Except(["none"])] : RevenueSection.PeerNames;
var sections = new Dictionary<string, Func<Table>>
{
    ["kernels"] = KernelSection.Run,
    ["markets"] = () => MarketSection.WithoutRules(peerLimit),
    ["rules"] = () => MarketSection.WithRules(peerLimit),
    ["catalogues"] = CatalogueSection.Run,
    ["early"] = EarlySection.Run,
    ["proofs"] = ProofSection.Run,
    ["ties"] = () => TieSection.Run(peerLimit),
    ["relaxation"] = () => RelaxationSection.Run(peerLimit),
    ["gaps"] = GapSection.Run,
    ["units"] = UnitSection.Run,
    ["revenue"] = new RevenueSection(Listed("only"), revenuePeers, givenLimit).Run,
    ["price-rules"] = () => PriceRuleSection.Run(revenuePeers, peerLimit),
    ["forecasts"] = new ForecastSection(Listed("only"), int.Parse(Listed("samples").FirstOrDefault("200"), null)).Run,
    ["seasons"] = SeasonSection.Accuracy,
    ["recommend"] = SeasonSection.Speed,
    ["surveys"] = () => SurveySection.Run(revenuePeers, givenLimit),
};
var chosen = args.Where(arg => !double.TryParse(arg, out _) && arg.Split('=') is not ["--only" or "--peers" or "--samples", _]).ToList();
if (chosen.Except(sections.Keys).Concat(revenuePeers.Except(RevenueSection.PeerNames)).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine($"No '{unknown}' here. Name any of {string.Join(", ", sections.Keys)}, and the peers' seconds if not 20.");
    Console.Error.WriteLine("revenue also takes --only=small+medium+large+published+wide, and --peers=SCIP+HiGHS+CP-SAT or --peers=none.");
    Console.Error.WriteLine("forecasts takes --only=60+250+1000+smooth+segmented+heaped+heavy-tailed, and --samples=N.");
    return 2;
}

// Native solvers write to standard output, so the tables come last.
var tables = sections
    .Where(section => chosen.Count == 0 || chosen.Contains(section.Key))
    .Select(section => section.Value().ToString())
    .ToList();
var report = string.Join(
    '\n',
    tables.Prepend(
        $"{Environment.ProcessorCount} cores, {RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}; "
            + $"peers get {peerLimit.TotalSeconds} s unless a row says otherwise.\n"
    )
);
File.WriteAllText(Path.Combine(Inputs.Repository, "artifacts", "benchmarks.md"), report);
Console.WriteLine(report);
return 0;
