using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;

namespace SellingInteractive.Tests.Architecture;

/// <summary>
/// Every type of the product with its folder, and the uses between them. Public types share a namespace, so the source tells the
/// folder.
/// </summary>
internal static class SourceLayers
{
    public static List<string> Documented { get; } =
    [
        .. Regex
            .Matches(File.ReadAllText(Path.Combine(TestFiles.Repository, "docs", "architecture.md")), @"(?m)^\| `([\w/]+)` \|")
            .Select(row => row.Groups[1].Value),
    ];

    public static List<Declaration> Declarations { get; } =
    [.. Directory.GetFiles(Sources, "*.cs", SearchOption.AllDirectories).SelectMany(Declared)];

    /// <summary>Constants leave no trace in compiled code, so a using directive counts as a use too.</summary>
    public static List<Use> Uses { get; } =
    [.. CompiledUses().Concat(ImportedUses()).Where(use => use.From.Folder != use.To.Folder).Distinct()];

    private static string Sources => Path.Combine(TestFiles.Repository, "src");

    private static IEnumerable<Declaration> Declared(string file)
    {
        var (text, path) = (File.ReadAllText(file), Path.GetRelativePath(Sources, Path.GetDirectoryName(file)).Replace('\\', '/'));
        var folder = Regex.Replace(path, @"^SellingInteractive(\.|(?=/|$))", prefix => prefix.Value.EndsWith('.') ? "" : "Notebook");
        var space = Regex.Match(text, @"(?m)^namespace (.*);").Groups[1].Value;
        string[] imports =
        [
            .. Regex.Matches(text, @"(?m)^using (?:static )?(SellingInteractive\.[\w.]+);").Select(line => line.Groups[1].Value),
        ];
        return Regex
            .Matches(text, @"(?m)^(public|internal)(?: \w+)*? (?:class|record struct|struct|record|enum|interface) (\w+)")
            .Select(type => new Declaration(folder, space, type.Groups[2].Value, type.Groups[1].Value == "public", imports));
    }

    private static IEnumerable<Use> CompiledUses()
    {
        var assemblies = Directory
            .GetFiles(AppContext.BaseDirectory, "*.dll")
            .Where(file => Regex.IsMatch(Path.GetFileName(file), @"^(selling|SellingInteractive(\.(?!Tests)\w+)?)\.dll$"))
            .Select(System.Reflection.Assembly.LoadFrom);
        var byName = Declarations.ToLookup(type => type.FullName);
        IEnumerable<Declaration> Outermost(IType type) =>
            type is GenericParameter || type.IsGenericParameter ? [] : byName[Regex.Match(type.FullName, @"^[\w.]+").Value];
        return from type in new ArchLoader().LoadAssemblies([.. assemblies]).Build().Types
            from user in Outermost(type)
            from dependency in type.Dependencies
            from used in dependency.TargetGenericArguments.Select(argument => argument.Type).Append(dependency.Target).SelectMany(Outermost)
            select new Use(user, used);
    }

    private static IEnumerable<Use> ImportedUses() =>
        from user in Declarations
        from import in user.Imports
        select new Use(user, Declarations.First(used => used.Namespace == import || used.FullName == import));

    public sealed record Declaration(string Folder, string Namespace, string Name, bool IsPublic, string[] Imports)
    {
        public string FullName => $"{Namespace}.{Name}";

        public string Project => Folder.Split('/')[0];

        public override string ToString() => $"{Folder}/{Name}";
    }

    public sealed record Use(Declaration From, Declaration To)
    {
        public override string ToString() => $"{From} uses {To}";
    }
}
