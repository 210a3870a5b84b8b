namespace SellingInteractive.Commands;

/// <summary>A command, as both a magic and a verb of the tool.</summary>
/// <param name="Name">Without the magic's #!.</param>
/// <param name="Help">Whole sentences.</param>
/// <param name="Flags">Its options.</param>
/// <param name="Run">Does the work, and returns something that <see cref="Presentation"/> can show.</param>
internal sealed record Verb(string Name, string Help, Flag[] Flags, Func<Job, object> Run)
{
    /// <summary>How many markets it can be given.</summary>
    public int MostMarkets { get; init; } = 1;

    /// <summary>Runs it. Interrupted after a search, it returns what that found.</summary>
    public object Perform(Job job)
    {
        try
        {
            return Run(job);
        }
        catch (OperationCanceledException) when (job.Found is { } found && !job.Interruption.Second.IsCancellationRequested)
        {
            var writesAFile = job.Arguments.Has(Commands.Flags.Out) || job.Arguments.Has(Commands.Flags.ProofOut);
            var unwritten = writesAFile ? ", and no file was written" : "";
            job.Warn($"{Name} was stopped{unwritten}; this is the best answer so far");
            return found;
        }
    }
}
