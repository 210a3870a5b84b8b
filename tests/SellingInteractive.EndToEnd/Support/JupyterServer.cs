using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;
using CliWrap;
using Microsoft.Playwright;

namespace SellingInteractive.EndToEnd;

/// <summary>A real Jupyter server on loopback, with settings and a trust store of its own.</summary>
internal sealed class JupyterServer : IAsyncDisposable
{
    private const float Timeout = 600_000;

    private readonly CancellationTokenSource _kill = new();
    private readonly StringBuilder _log = new();
    private readonly string _token = Guid.NewGuid().ToString("N");
    private readonly int _port = FreePort();
    private readonly HttpClient _client = new(new HttpClientHandler { UseProxy = false });
    private Task _process = Task.CompletedTask;

    /// <param name="home">An empty folder for the server's own files.</param>
    /// <param name="command">Makes the command that starts it on a port.</param>
    public static async Task<JupyterServer> StartAsync(string home, Func<int, Command> command)
    {
        var server = new JupyterServer();
        server._process = command(server._port)
            .WithVariable("JUPYTER_TOKEN", server._token)
            .WithVariable("JUPYTER_CONFIG_DIR", home)
            .WithVariable("JUPYTER_DATA_DIR", home)
            .WithVariable("JUPYTER_RUNTIME_DIR", home)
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

    // The host's first output lists the addresses of its HTTP API.
    public static void AssertKernelListensOnLoopbackOnly(Notebook saved)
    {
        var port = Regex.Match(saved.Cells[0].Html, @"http://(?:127\.0\.0\.1|localhost):(\d+)").Groups[1].Value;
        var listeners = IPGlobalProperties
            .GetIPGlobalProperties()
            .GetActiveTcpListeners()
            .Where(listener => $"{listener.Port}" == port)
            .ToList();

        Assert.NotEmpty(listeners);
        Assert.All(listeners, listener => Assert.True(IPAddress.IsLoopback(listener.Address), $"The kernel listens on {listener}."));
    }

    public async Task GoToAsync(IPage page, string path)
    {
        page.SetDefaultTimeout(Timeout);
        await page.GotoAsync(Address(path));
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
