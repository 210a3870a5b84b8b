using System.Globalization;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace SellingInteractive.Notebook;

/// <summary>Hears Jupyter's Stop, which would otherwise end the kernel.</summary>
internal static class StopButton
{
    // Held for the life of the process, since a registration that is collected stops listening.
    private static object? _listener;

    /// <summary>Other hosts cancel a command by a message, and their signals are theirs to handle.</summary>
    public static void Listen(Action press)
    {
        if (Environment.GetCommandLineArgs().Contains("jupyter"))
        {
            _listener ??= OperatingSystem.IsWindows() ? ListenForEvent(press) : ListenForSignal(press);
        }
    }

    // The host's own handler shuts the kernel down, whatever ours answers. Handlers run newest first, on a thread that each signal
    // gets for itself, so ours keeps that one from running by never returning.
    private static PosixSignalRegistration ListenForSignal(Action press) => PosixSignalRegistration.Create(PosixSignal.SIGINT, _ =>
        {
            press();
            Thread.Sleep(Timeout.Infinite);
        });

    private static RegisteredWaitHandle? ListenForEvent(Action press)
    {
        if (!nint.TryParse(Environment.GetEnvironmentVariable("JPY_INTERRUPT_EVENT"), CultureInfo.InvariantCulture, out var handle))
        {
            return null;
        }

        var pressed = new AutoResetEvent(false) { SafeWaitHandle = new SafeWaitHandle(handle, ownsHandle: false) };
        return ThreadPool.RegisterWaitForSingleObject(pressed, (_, _) => press(), null, Timeout.Infinite, executeOnlyOnce: false);
    }
}
