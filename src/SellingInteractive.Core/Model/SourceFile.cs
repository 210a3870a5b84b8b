namespace SellingInteractive.Model;

/// <summary>A file that a market was read from, as it was then.</summary>
/// <param name="Name">As the user gave it.</param>
/// <param name="RealPath">With every link followed.</param>
/// <param name="Length">In bytes.</param>
/// <param name="Written">When it was last written.</param>
internal sealed record SourceFile(string Name, string RealPath, long Length, DateTime Written);
