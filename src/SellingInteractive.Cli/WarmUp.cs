using SellingInteractive.Commands;

namespace SellingInteractive.Cli;

/// <summary>
/// A short run spends most of its time compiling. So while one core reads the file, another solves and prints a tiny market for nobody.
/// </summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(Rehearse) { IsBackground = true }.Start();
        }
    }

    private static void Rehearse()
    {
        var solution = new MarketBuilder()
            .Product("A", 3)
            .Product("B", 2)
            .Buyer("x", 5, 3, 1)
            .Buyer("y", 4, 1, 2)
            .Buyer("z", 2, 3, 4)
            .Build()
            .Solve();
        _ = Presentation.Of(solution).Text(solution);

        // Last, since two cores that read a small file together only wait for each other. A large one is still in its rows by now.
        using var table = new MemoryStream("buyer,budget,A,B\nsupply,,3,2\nx1,5.25,3,1\nx2,4,1,2\nx3,2,3,4\n"u8.ToArray());
        _ = MarketFile.Read(table).Warnings;
    }
}
