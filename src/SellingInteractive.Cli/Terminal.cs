using System.Text;
using SellingInteractive.Commands;
using SellingInteractive.Documents;
using SellingInteractive.Pages;

namespace SellingInteractive.Cli;

/// <summary>The standard streams. Results go to the output, all else to the error stream, always as UTF-8 with \n.</summary>
internal sealed class Terminal(Stream input, Stream output, Stream error, Func<bool> errorIsScreen)
{
    private const int NarrowestScreen = 79;

    private readonly Lock _errorLock = new();
    private int _progressWidth;

    public Stream Input => input;

    public Stream Output => output;

    public void Print(string text) => Write(output, text + "\n");

    /// <summary>Writes each line of the message to the error stream, after a label such as "error".</summary>
    public void Tell(string label, string message)
    {
        lock (_errorLock)
        {
            ClearProgress();
            Write(error, string.Concat(message.Split('\n').Select(line => $"{label}: {Label.Visible(line)}\n")));
        }
    }

    /// <summary>A screen gets one line that keeps changing; a log gets a line a second.</summary>
    public Heartbeat StartHeartbeat() => new(TimeSpan.FromSeconds(1), ShowProgress, ClearProgress);

    private static void Write(Stream stream, string text)
    {
        stream.Write(Encoding.UTF8.GetBytes(text));
        stream.Flush();
    }

    private void ShowProgress(SolveProgress progress)
    {
        var text = Notices.ProgressText(progress);
        lock (_errorLock)
        {
            if (!errorIsScreen())
            {
                Write(error, text + "\n");
                return;
            }

            // A line that wraps could not be written over.
            var width = Math.Max(NarrowestScreen, ScreenWidth() - 1);
            text = text.Length > width ? text[..width] : text;
            Write(error, "\r" + text.PadRight(_progressWidth));
            _progressWidth = text.Length;
        }
    }

    private static int ScreenWidth() => Console.IsOutputRedirected ? 0 : Console.WindowWidth;

    private void ClearProgress()
    {
        lock (_errorLock)
        {
            if (_progressWidth > 0)
            {
                Write(error, $"\r{new string(' ', _progressWidth)}\r");
                _progressWidth = 0;
            }
        }
    }
}
