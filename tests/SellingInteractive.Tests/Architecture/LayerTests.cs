using static SellingInteractive.Tests.Architecture.SourceLayers;

namespace SellingInteractive.Tests.Architecture;

public class LayerTests
{
    [Fact]
    public void The_map_lists_exactly_the_folders_that_exist() =>
        Assert.Equal(Declarations.Select(type => type.Folder).Distinct().Order(), Documented.Order());

    [Fact]
    public void A_folder_uses_only_those_above_it_in_the_map()
    {
        Assert.Contains(Uses, use => (use.From.Name, use.To.Name) == ("Pricing", "Market"));
        AssertNone(use => Documented.IndexOf(use.To.Folder) > Documented.IndexOf(use.From.Folder));
    }

    [Theory]
    [InlineData("Core/Checking", "Core/Solvers")]
    [InlineData("Core/Solvers/Budgets", "Core/Solvers/WholeUnits")]
    [InlineData("Formats", "Views")]
    [InlineData("Cli", "Notebook")]
    public void Some_parts_know_nothing_of_each_other(string one, string other)
    {
        static bool Links(Use use, string from, string to) =>
            use.From.Folder.StartsWith(from, StringComparison.Ordinal) && use.To.Folder.StartsWith(to, StringComparison.Ordinal);

        AssertNone(use => Links(use, one, other) || Links(use, other, one));
    }

    [Fact]
    public void Only_Certifying_calls_the_solvers() =>
        AssertNone(use =>
            use.To.Folder.StartsWith("Core/Solvers", StringComparison.Ordinal)
            && use.To.Folder != "Core/Solvers/Shared"
            && use.From.Folder.Split('/') is not ["Core", "Solvers" or "Certifying", ..]
        );

    [Fact]
    public void Internal_types_take_their_folders_namespace() => Assert.All(Declarations, type =>
        {
            var parts = type.Folder.Split('/').Skip(type.Project is "Core" or "Formats" or "Views" ? 1 : 0);
            Assert.Equal(type.IsPublic ? "SellingInteractive" : string.Join('.', parts.Prepend("SellingInteractive")), type.Namespace);
        });

    private static void AssertNone(Predicate<Use> isWrong) => Assert.False(Uses.Exists(isWrong), string.Join('\n', Uses.FindAll(isWrong)));
}
