using Microsoft.Playwright;

namespace SellingInteractive.Tests.Viewing;

/// <summary>Tests that open a page from a file in Chromium.</summary>
public abstract class PageTests : IAsyncLifetime
{
    protected const string Drawn = ".selling-chart .js-plotly-plot .cartesianlayer";

    private readonly string _file = Path.Combine(Path.GetTempPath(), $"selling-{Guid.NewGuid():N}.html");

    private protected Browser Browser { get; private set; }

    public async ValueTask InitializeAsync()
    {
        Assertions.SetDefaultExpectTimeout(60_000);
        Browser = await Browser.StartAsync();
    }

    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        File.Delete(_file);
        if (Browser is not null)
        {
            await Browser.DisposeAsync();
        }
    }

    protected async Task<IPage> Open(string html, bool scripts = true, int width = 1100, bool dark = false, bool touch = false)
    {
        await File.WriteAllTextAsync(_file, html);
        var page = await Browser.NewPageAsync(scripts, dark, width, touch);
        await page.GotoAsync(new Uri(_file).AbsoluteUri);
        return page;
    }
}
