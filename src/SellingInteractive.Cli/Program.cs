using System.Runtime.InteropServices;
using System.Text;

namespace SellingInteractive.Cli;

internal static class Program
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private static int Main(string[] args)
    {
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
        {
            Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        }

        // Neither is disposed, because a signal may come while the process ends.
        var (stop, ended) = (new CancellationTokenSource(), new ManualResetEventSlim());
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
        {
            // Work that cannot stop, such as a wait for standard input, is left for the signal to end.
            stop.Cancel();
            signal.Cancel = ended.Wait(Grace);
        });

        var terminal = new Terminal(Console.OpenStandardInput(), Console.OpenStandardOutput(), Console.OpenStandardError(), () =>
            !Console.IsErrorRedirected
        );
        var exitCode = Tool.Run(args, terminal, stop.Token);
        ended.Set();
        return (int)exitCode;
    }
}
