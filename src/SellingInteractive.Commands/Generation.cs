namespace SellingInteractive.Commands;

/// <summary>Makes the market that generate's options describe.</summary>
internal static class Generation
{
    public static Market Run(Job job)
    {
        var arguments = job.Arguments;
        var partition = Array.IndexOf(Flags.KindNames, "partition");
        var kind = arguments.Choice(Flags.Kind, Flags.KindNames)
            ?? (
                arguments.Has(Flags.Numbers) ? partition
                : arguments.Has(Flags.Ratios) ? (int)MarketKind.FewRatios
                : (int)MarketKind.Uniform
            );
        if (kind == partition)
        {
            arguments.Forbid(
                $"has no effect on a partition market, which {Flags.Numbers.Name} defines",
                Flags.Buyers,
                Flags.Products,
                Flags.Ratios,
                Flags.Seed
            );
            return arguments.Has(Flags.Numbers)
                ? MarketGenerator.FromPartition(arguments.NumberList(Flags.Numbers))
                : throw new MarketException($"a partition market needs its numbers, such as {Flags.Numbers.Name} 8,7,6,5,4");
        }

        arguments.Forbid($"is for {Flags.Kind.Name} partition", Flags.Numbers);
        arguments.Forbid($"is for {Flags.Kind.Name} few-ratios", kind == (int)MarketKind.FewRatios ? [] : [Flags.Ratios]);
        var defaults = new GenerateOptions();
        var options = new GenerateOptions
        {
            Kind = (MarketKind)kind,
            Buyers = arguments.Count(Flags.Buyers) ?? defaults.Buyers,
            Products = arguments.Count(Flags.Products) ?? defaults.Products,
            Ratios = arguments.Count(Flags.Ratios) ?? defaults.Ratios,
            Seed = arguments.Whole(Flags.Seed) ?? defaults.Seed,
            WholeUnits = arguments.Has(Flags.WholeUnits),
        };
        job.Heartbeat.Begin("generating");
        return MarketGenerator.Generate(options, job.CancellationToken);
    }
}
