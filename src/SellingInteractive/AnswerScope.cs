using SellingInteractive.Analysing;
using SellingInteractive.Commands;
using SellingInteractive.Input;

namespace SellingInteractive.Notebook;

/// <summary>Says what a magic's answer is about, where the market's name in its heading does not tell it all.</summary>
internal static class AnswerScope
{
    /// <summary>Null for an answer with no rule options, about the market that one would expect.</summary>
    /// <param name="magic">Its name, as typed.</param>
    /// <param name="job">The run that gave the answer.</param>
    /// <param name="expected">The market that the user may have had in mind.</param>
    public static string? Of(string magic, Job job, MarketMemory? expected)
    {
        var keeps = job.Arguments.Has(Flags.Keep);
        var other = job.Variants.Count == 0 || job.Variants.Any(variant => variant.Memory == expected) ? null : expected;
        List<string> sentences = [];
        foreach (var variant in job.Variants.DistinctBy(variant => variant.Memory))
        {
            if (other is not null || variant.KeptOptions.Count + variant.Options.Count + variant.LeftOut.Count > 0)
            {
                sentences.Add(keeps ? Kept(variant.Memory) : Subject(variant));
            }

            if (variant.LeftOut.Count > 0)
            {
                sentences.Add(LeftOut(variant));
            }
        }

        if (other is not null)
        {
            sentences.Add($"The market solved last is {other.Market.Name}; for that one, write {magic} {TypedName(other)}.");
        }

        return sentences.Count == 0 ? null : string.Join(' ', sentences);
    }

    public static IEnumerable<string> StaleFiles(Job job) =>
        job
            .Variants.SelectMany(variant => variant.Market.Sources.Select(file => (File: file, variant.Memory.Market)))
            .DistinctBy(input => (input.File.RealPath, input.Market.Name))
            .Where(input => FilePaths.HasChanged(input.File))
            .Select(input =>
                $"{input.File.Name} has changed on disk since {input.Market.CalledInFull()} was read from it, so this answer is about "
                + "the old data; for the new, run the cell that defines the market again"
            );

    private static string Kept(MarketMemory memory) =>
        $"{memory.Market.Title()} now keeps {Joined(memory.KeptOptions)}, for every magic until it is defined again.";

    private static string Subject(Variant variant)
    {
        var title = variant.Memory.Market.Title() + (variant.KeptOptions.Count == 0 ? "" : $", which keeps {Joined(variant.KeptOptions)}");
        return variant.IsContinued ? $"{title}, as last solved with {Joined(variant.Options)}."
            : variant.Options.Count > 0 ? $"{title}, with {Joined(variant.Options)}."
            : $"{title}.";
    }

    private static string LeftOut(Variant variant)
    {
        var name = TypedName(variant.Memory);
        var magic = variant.Memory.Recommendation is { } last
            ? FormattableString.Invariant($"#!recommend {name} {ForecastFlags.Customers.Name} {last.Customers}")
            : $"#!solve {name}";
        return $"This leaves out {Joined(variant.LeftOut)}, with which it was last solved. "
            + $"To have that in every magic, run {magic} {Joined(variant.LeftOut)} {Flags.Keep.Name}.";
    }

    private static string TypedName(MarketMemory memory) => Arguments.Quote(memory.Market.Name);

    private static string Joined(IEnumerable<string> options) => string.Join(' ', options);
}
