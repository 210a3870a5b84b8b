using System.IO.Pipes;
using System.Text;
using SellingInteractive.Cli;
using SellingInteractive.Commands;

namespace SellingInteractive.Tests.Cli;

public sealed class InterruptionTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("selling-");

    public void Dispose() => _folder.Delete(recursive: true);

    [Theory]
    [InlineData("solve", "s.json")]
    [InlineData("export", "s.xlsx")]
    [InlineData("report", "s.html")]
    public void A_first_press_prints_the_best_answer_ends_with_130_and_replaces_no_file(string verb, string name)
    {
        var file = Path.Combine(_folder.FullName, name);
        File.WriteAllText(file, "old");

        var run = PressDuringSearch(interruption => interruption.Press(), verb, "--out", file);

        Assert.Equal((130, "old"), (run.ExitCode, File.ReadAllText(file)));
        Assert.Matches("(?s)Prices for.*(gap|at most)", run.Output);
        Assert.Contains("no file was written", run.Error);
        Assert.Single(_folder.GetFiles());
    }

    [Fact]
    public void A_first_press_leaves_the_JSON_whole()
    {
        var run = PressDuringSearch(interruption => interruption.Press(), "solve", "--json");

        Assert.Equal((130, "feasible", 120), (run.ExitCode, (string)run.Json["status"], run.Json["buyers"].AsArray().Count));
    }

    [Fact]
    public void An_abandoned_run_prints_no_answer()
    {
        var run = PressDuringSearch(interruption => interruption.Abandon(), "solve");

        Assert.Equal((130, ""), (run.ExitCode, run.Output));
    }

    [Fact]
    public void A_first_press_ends_a_wait_for_standard_input()
    {
        using var silent = new AnonymousPipeServerStream(PipeDirection.Out);
        var input = new AnonymousPipeClientStream(PipeDirection.In, silent.ClientSafePipeHandle);
        var interruption = new Interruption();
        using var error = new Watched("reading standard input", interruption.Press);

        Assert.Equal(ExitCode.Interrupted, Tool.Run(["solve", "-"], new Terminal(input, Stream.Null, error, () => false), interruption));
    }

    private static ToolRun PressDuringSearch(Action<Interruption> press, params string[] args)
    {
        var interruption = new Interruption();
        using var input = new MemoryStream(Encoding.UTF8.GetBytes(ToolRun.Of("generate", "--numbers", HostSamples.HardNumbers).Output));
        using var output = new MemoryStream();
        using var error = new Watched("best utility", () => press(interruption));
        var exitCode = Tool.Run([.. args, "-", "--time-limit", "1e20"], new Terminal(input, output, error, () => false), interruption);
        return new ToolRun((int)exitCode, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }

    /// <summary>Acts once, when the text is first written.</summary>
    private sealed class Watched(string text, Action act) : MemoryStream
    {
        private bool _hasActed;

        public override void Flush()
        {
            if (!_hasActed && Encoding.UTF8.GetString(ToArray()).Contains(text))
            {
                _hasActed = true;
                act();
            }
        }
    }
}
