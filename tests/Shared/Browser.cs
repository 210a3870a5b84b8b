using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace SellingInteractive.Tests;

/// <summary>A headless Chromium that records what a page must never do: log an error, or ask another machine for anything.</summary>
internal sealed class Browser(IPlaywright playwright, IBrowser chromium) : IAsyncDisposable
{
    private const string Setting = "SELLING_CHROMIUM";

    private static readonly string[] Programs = ["chromium", "chromium-browser", "google-chrome", "chrome.exe", "msedge.exe"];

    private static readonly string[] Flags =
    [
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ];

    /// <summary>Console errors and uncaught exceptions, from all pages.</summary>
    public ConcurrentQueue<string> Errors { get; } = [];

    /// <summary>The addresses off this machine that pages asked for. Each request was blocked.</summary>
    public ConcurrentQueue<string> OutsideRequests { get; } = [];

    /// <summary>Skips the test where there is no Chromium, except in CI.</summary>
    public static async Task<Browser> StartAsync()
    {
        var program = Environment.GetEnvironmentVariable(Setting) is { Length: > 0 } chosen ? chosen : FindOnPath();
        Prerequisite.Require(program is not null, $"Chromium is not on the PATH; install it, or set {Setting} to its path.");
        var playwright = await Playwright.CreateAsync();
        return new Browser(playwright, await playwright.Chromium.LaunchAsync(new() { ExecutablePath = program, Args = Flags }));
    }

    public async Task<IPage> NewPageAsync(bool scripts = true, bool dark = false, int width = 1100, bool touch = false)
    {
        var context = await chromium.NewContextAsync(
            new()
            {
                JavaScriptEnabled = scripts,
                HasTouch = touch,
                IsMobile = touch,
                ColorScheme = dark ? ColorScheme.Dark : ColorScheme.Light,
                ViewportSize = new() { Width = width, Height = 900 },
            }
        );

        // Only a guard against hanging: the tests share two cores with builds and kernels.
        context.SetDefaultTimeout(240_000);
        await context.RouteAsync(
            address => new Uri(address) is { IsFile: false, IsLoopback: false },
            route =>
            {
                OutsideRequests.Enqueue(route.Request.Url);
                return route.AbortAsync();
            }
        );
        var page = await context.NewPageAsync();
        page.PageError += (_, error) => Errors.Enqueue(error);
        page.Console += (_, message) =>
        {
            if (message.Type == "error")
            {
                Errors.Enqueue($"{message.Text} ({message.Location})");
            }
        };
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        await chromium.DisposeAsync();
        playwright.Dispose();
    }

    private static string? FindOnPath() =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .SelectMany(folder => Programs.Select(program => Path.Combine(folder, program)))
            .FirstOrDefault(File.Exists);
}
