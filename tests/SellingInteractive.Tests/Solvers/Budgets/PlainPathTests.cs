using System.Diagnostics;

namespace SellingInteractive.Tests.Solvers;

public class PlainPathTests
{
    [Theory]
    [InlineData(MarketKind.Uniform, 70_001, 2)]
    [InlineData(MarketKind.FewRatios, 70_001, 2)]
    [InlineData(MarketKind.Uniform, 2_001, 6)]
    public async Task One_core_without_vector_instructions_prints_the_same_bytes(MarketKind kind, int buyers, int products)
    {
        var market = MarketGenerator.Generate(
            new()
            {
                Kind = kind,
                Buyers = buyers,
                Products = products,
            }
        );
        using var tool = Process.Start(
            new ProcessStartInfo(
                "dotnet",
                [Path.Combine(AppContext.BaseDirectory, "selling.dll"), "solve", "-", "--json", "--time-limit", "300"]
            )
            {
                Environment = { ["DOTNET_EnableHWIntrinsic"] = "0", ["DOTNET_PROCESSOR_COUNT"] = "1" },
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
            }
        );

        await tool.StandardInput.WriteAsync(market.ToMarketText());
        tool.StandardInput.Close();

        Assert.Equal(
            market.Solve(new() { TimeLimit = TimeSpan.FromSeconds(300) }).ToJson().Trim(),
            (await tool.StandardOutput.ReadToEndAsync()).Trim()
        );
    }
}
