using System.Net;
using System.Net.Sockets;
using System.Text;
using CliWrap;
using Microsoft.Playwright;
using SellingInteractive.Tests;

namespace SellingInteractive.EndToEnd;

/// <summary>A real Jupyter Notebook server on loopback, with settings and a trust store of its own.</summary>
internal sealed class JupyterServer : IAsyncDisposable
{
    public const float Timeout = 600_000;

    private readonly CancellationTokenSource _kill = new();
    private readonly StringBuilder _log = new();
    private readonly string _token = Guid.NewGuid().ToString("N");
    private readonly int _port = FreePort();
    private readonly HttpClient _client = new(new HttpClientHandler { UseProxy = false });
    private Task _process = Task.CompletedTask;

    /// <summary>The program to start. The tests drive the pages of Notebook 6, which Debian has.</summary>
    public static async Task<string> RequireAsync()
    {
        var program = Programs.OnPath("jupyter-notebook");
        var version = program is null
            ? ""
            : (await Programs.Command(program, ".", "--version").CaptureAsync(Sandbox.Patience)).StandardOutput;
        Prerequisite.Require(
            version.StartsWith("6.", StringComparison.Ordinal),
            "This test needs Jupyter Notebook 6 on the PATH, as jupyter-notebook."
        );
        return program!;
    }

    /// <param name="home">An empty folder for the server's own files.</param>
    /// <param name="command">Makes the command that starts it, from the arguments to add.</param>
    public static async Task<JupyterServer> StartAsync(string home, Func<string[], Command> command)
    {
        var server = new JupyterServer();
        var start = command([
            "--no-browser",
            "--allow-root",
            $"--port={server._port}",
            "--port-retries=0",
            $"--NotebookApp.token={server._token}",
            "--MappingKernelManager.kernel_info_timeout=600",
        ]);
        server._process = start
            .WithEnvironmentVariables(
                new Dictionary<string, string?>(start.EnvironmentVariables)
                {
                    ["JUPYTER_CONFIG_DIR"] = home,
                    ["JUPYTER_DATA_DIR"] = home,
                    ["JUPYTER_RUNTIME_DIR"] = home,
                }
            )
            .WithStandardErrorPipe(PipeTarget.ToStringBuilder(server._log))
            .ExecuteAsync(server._kill.Token)
            .Task;

        var patience = Sandbox.Patience;
        while (!await server.AnswersAsync(HttpMethod.Get, "api/status"))
        {
            Assert.False(server._process.IsCompleted, $"Jupyter ended before it served a page:\n{server._log}");
            await Task.Delay(200, patience);
        }

        return server;
    }

    /// <summary>Opens a notebook and waits until its kernel answers.</summary>
    public async Task OpenAsync(IPage page, string notebook)
    {
        page.SetDefaultTimeout(Timeout);
        await page.GotoAsync(Address($"notebooks/{notebook}"));
        await page.WaitForFunctionAsync(
            "() => window.Jupyter?.notebook?._fully_loaded && Jupyter.notebook.kernel?.info_reply?.status === 'ok'"
        );
    }

    /// <summary>Runs every cell, and fails if one of them does.</summary>
    public static async Task RunAllAsync(IPage page)
    {
        await page.EvaluateAsync("() => Jupyter.notebook.execute_all_cells()");
        await page.WaitForFunctionAsync("() => !document.querySelector('.cell.running') && !Jupyter.notebook.kernel_busy");
        Assert.Empty(await page.Locator(".output_error").AllInnerTextsAsync());
    }

    public async ValueTask DisposeAsync()
    {
        // Asked to stop, the server ends its kernels too.
        await AnswersAsync(HttpMethod.Post, "api/shutdown");
        _kill.CancelAfter(TimeSpan.FromSeconds(30));
        await _process.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _kill.Dispose();
        _client.Dispose();
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private string Address(string path) => $"http://127.0.0.1:{_port}/{path}?token={_token}";

    private async Task<bool> AnswersAsync(HttpMethod method, string path)
    {
        try
        {
            using var request = new HttpRequestMessage(method, Address(path));
            using var response = await _client.SendAsync(request);
            return response.IsSuccessStatusCode;
        }
        catch (HttpRequestException)
        {
            return false;
        }
    }
}
