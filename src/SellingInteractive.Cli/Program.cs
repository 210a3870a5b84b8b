using System.Runtime.InteropServices;
using System.Text;
using SellingInteractive.Commands;

namespace SellingInteractive.Cli;

internal static class Program
{
    /// <summary>SIGXFSZ, on Linux and macOS.</summary>
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private static int Main(string[] args)
    {
        if (args is ["solve" or "recommend", ..])
        {
            WarmUp.Start();
        }

        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
        {
            Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        }

        // Not disposed, because a signal may come while the process ends.
        var (interruption, ended) = (new Interruption(), new ManualResetEventSlim());
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
        {
            // Work that cannot stop, such as a write to a full pipe, is left for the second signal to end.
            interruption.Press();
            signal.Cancel = !interruption.Second.IsCancellationRequested || ended.Wait(Grace);
        });

        // By default that signal ends the process in the middle of a file. Cancelled, it leaves the write to fail like any other.
        // Another thread handles it, perhaps only after the error has been printed, so the handler is never removed.
        if (!OperatingSystem.IsWindows())
        {
            _ = GCHandle.Alloc(PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true));
        }

        var terminal = new Terminal(Console.OpenStandardInput(), Console.OpenStandardOutput(), Console.OpenStandardError(), () =>
            !Console.IsErrorRedirected
        );
        var exitCode = Tool.Run(args, terminal, interruption);
        ended.Set();
        return (int)exitCode;
    }
}
