using System.Globalization;
using System.Runtime.InteropServices;
using SellingInteractive.Benchmarks;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
var peerLimit = TimeSpan.FromSeconds(
    args.Select(arg => double.TryParse(arg, out var seconds) ? seconds : 0).FirstOrDefault(seconds => seconds > 0, 20)
);
var sections = new Dictionary<string, Func<Table>>
{
    ["kernels"] = KernelSection.Run,
    ["markets"] = () => MarketSection.WithoutRules(peerLimit),
    ["rules"] = () => MarketSection.WithRules(peerLimit),
    ["catalogues"] = CatalogueSection.Run,
    ["ties"] = () => TieSection.Run(peerLimit),
    ["relaxation"] = () => RelaxationSection.Run(peerLimit),
    ["gaps"] = GapSection.Run,
    ["units"] = UnitSection.Run,
};
var chosen = args.Where(arg => !double.TryParse(arg, out _)).ToList();
if (chosen.Except(sections.Keys).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine($"No section '{unknown}'. Name any of {string.Join(", ", sections.Keys)}, and the peers' seconds if not 20.");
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
            + $"peers get {peerLimit.TotalSeconds} s.\n"
    )
);
File.WriteAllText(Path.Combine(Inputs.Repository, "artifacts", "benchmarks.md"), report);
Console.WriteLine(report);
return 0;
