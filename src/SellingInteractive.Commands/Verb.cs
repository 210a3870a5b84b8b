namespace SellingInteractive.Commands;

/// <summary>A command, as both a magic and a verb of the tool.</summary>
/// <param name="Name">Without the magic's #!.</param>
/// <param name="Help">Whole sentences.</param>
/// <param name="Flags">Its options.</param>
/// <param name="Run">Does the work, and returns something that <see cref="Presentation"/> can show.</param>
internal sealed record Verb(string Name, string Help, Flag[] Flags, Func<Job, object> Run);
