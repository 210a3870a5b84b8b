using System.Diagnostics;
using System.Text;
using CliWrap;
using CliWrap.Buffered;

namespace SellingInteractive.Tutorials;

/// <summary>Starts other programs, with no shell in between.</summary>
internal static class Programs
{
    /// <summary>Set for every program.</summary>
    public static IReadOnlyDictionary<string, string?> Variables { get; } =
        new Dictionary<string, string?>
        {
            ["DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT"] = "1",
            ["DOTNET_INTERACTIVE_SKIP_FIRST_TIME_EXPERIENCE"] = "1",
            // A build node that stays behind would hold our pipes open.
            ["MSBUILDDISABLENODEREUSE"] = "1",
        };

    public static Command Command(string program, string folder, params IEnumerable<string> arguments) =>
        Cli.Wrap(program)
            .WithArguments(arguments)
            .WithWorkingDirectory(folder)
            .WithValidation(CommandResultValidation.None)
            .WithEnvironmentVariables(Variables);

    public static Command WithVariable(this Command command, string name, string value) =>
        command.WithEnvironmentVariables(new Dictionary<string, string?>(command.EnvironmentVariables) { [name] = value });

    public static Command Dotnet(string folder, params IEnumerable<string> arguments) => Command("dotnet", folder, arguments);

    public static async Task<BufferedCommandResult> CaptureAsync(this Command command, CancellationToken cancellationToken = default) =>
        await command.ExecuteBufferedAsync(Encoding.UTF8, cancellationToken);

    /// <summary>Returns the standard output, or throws with all that the program said.</summary>
    public static async Task<string> SucceedAsync(this Command command, CancellationToken cancellationToken = default)
    {
        var result = await command.CaptureAsync(cancellationToken);
        return result.IsSuccess
            ? result.StandardOutput
            : throw new LaunchException(
                $"'{command}' failed with exit code {result.ExitCode}:\n{result.StandardOutput}{result.StandardError}"
            );
    }

    /// <summary>
    /// Runs it in our own console, and returns its exit code. On Windows CliWrap gives it none, so Ctrl+C would not reach it.
    /// </summary>
    public static async Task<int> RunInConsoleAsync(this Command command)
    {
        var start = new ProcessStartInfo(command.TargetFilePath, command.Arguments) { WorkingDirectory = command.WorkingDirPath };
        foreach (var (name, value) in command.EnvironmentVariables)
        {
            start.Environment[name] = value;
        }

        using var process = Process.Start(start)!;
        await process.WaitForExitAsync();
        return process.ExitCode;
    }

    /// <summary>The program's full path, if it is in a folder of PATH.</summary>
    public static string? OnPath(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? program + ".exe" : program))
            .FirstOrDefault(File.Exists);
}
