namespace SellingInteractive.EndToEnd;

public sealed class VersionTests(Sandbox sandbox)
{
    [Fact]
    public void The_version_follows_the_sources_and_not_their_place()
    {
        var one = Copy("class A;");
        var other = Copy("class A;");
        File.WriteAllText(Path.Combine(other.Sources, ".DS_Store"), "left by a file manager");

        Assert.Equal(VersionOf(one), VersionOf(other));
        Assert.NotEqual(VersionOf(one), VersionOf(Copy("class B;")));
        Assert.InRange(Version.Parse(VersionOf(one)).Revision, 1, int.MaxValue);
    }

    private static string VersionOf(Checkout checkout) =>
        Packages.VersionOf("0.1.0", Packages.Fingerprint(checkout.Root, Packages.SourceFiles(checkout)));

    private Checkout Copy(string code)
    {
        var checkout = new Checkout(sandbox.NewFolder());
        File.WriteAllText(Path.Combine(Directory.CreateDirectory(checkout.Sources).FullName, "A.cs"), code);
        return checkout;
    }
}
