using System.Text.Json;
using Microsoft.Playwright;
using SellingInteractive.Drawing;
using SellingInteractive.Tests.Cli;
using static Microsoft.Playwright.Assertions;

namespace SellingInteractive.Tests.Viewing;

/// <summary>The report as its readers meet it: on a phone, in a dark theme, or in a viewer that runs no scripts.</summary>
public sealed class PhoneTests : PageTests
{
    private const int Phone = 390;

    private static readonly Lazy<string> HotelReport = new(() => MarketText.Parse(HostSamples.Hotel).Solve().ToReport());

    [Fact]
    public async Task A_swipe_over_a_chart_scrolls_the_page_and_does_not_zoom()
    {
        var page = await Open(HotelReport.Value, width: Phone, touch: true);
        await page.GetByText("Charts", new() { Exact = true }).TapAsync();
        var chart = page.Locator(".js-plotly-plot").First;
        await Expect(chart.Locator(".main-svg").First).ToHaveAttributeAsync("width", $"{Figure.PhoneWidth}");
        await chart.EvaluateAsync("chart => chart.scrollIntoView({ block: 'center' })");
        Task<string> Ranges() => chart.EvaluateAsync<string>("chart => `${chart.layout.xaxis.range} ${chart.layout.yaxis.range}`");
        var ranges = await Ranges();
        var scrolled = await page.EvaluateAsync<double>("scrollY");
        var box = await chart.Locator(".nsewdrag").First.BoundingBoxAsync();

        await SwipeUpAsync(page, box.X + (box.Width / 2), box.Y + box.Height - 10, distance: 150);

        Assert.InRange(await page.EvaluateAsync<double>("scrollY") - scrolled, 100, 2_000);
        Assert.Equal(ranges, await Ranges());
        await Expect(chart.Locator(".modebar")).ToBeHiddenAsync();
    }

    [Theory]
    [InlineData(1100)]
    [InlineData(Phone)]
    public async Task The_toolbar_covers_no_label(int width)
    {
        var page = await OpenUnfolded(width);
        await Expect(page.Locator(".modebar")).ToHaveCountAsync(await page.Locator("figure").CountAsync());

        var covered = await page.EvaluateAsync<string[]>(
            """
            [...document.querySelectorAll('figure')].flatMap(figure => {
                const bar = figure.querySelector('.modebar').getBoundingClientRect();
                const overlaps = box => box.left < bar.right && bar.left < box.right && box.top < bar.bottom - 1 && bar.top < box.bottom;
                return [...figure.querySelectorAll('h4, .main-svg text')]
                    .filter(label => overlaps(label.getBoundingClientRect())).map(label => label.textContent);
            })
            """
        );

        Assert.Empty(covered);
    }

    [Fact]
    public async Task Where_a_row_takes_several_lines_each_figure_has_its_title_and_the_gain_stands_apart()
    {
        var page = await OpenUnfolded(Phone);
        var sold = page.Locator("td[data-title='Sold today']").First;
        var gain = page.Locator("td[data-title='Gain']").First;

        Assert.Equal("\"Gain\"", await gain.EvaluateAsync<string>("cell => getComputedStyle(cell, '::before').content"));
        Assert.NotEqual((await sold.BoundingBoxAsync()).X, (await gain.BoundingBoxAsync()).X);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task With_scripts_off_a_chart_is_not_shrunk_and_its_words_stand_out_from_the_page(bool dark)
    {
        var page = await Open(HotelReport.Value, scripts: false, Phone, dark);
        var picture = page.Locator(".selling-chart img").First;

        var widths = await picture.EvaluateAsync<int[]>("image => [image.naturalWidth, image.width]");
        await page.GotoAsync(await picture.EvaluateAsync<string>("image => image.currentSrc"));

        Assert.Equal([Figure.PhoneWidth, Figure.PhoneWidth], widths);
        await Expect(page.Locator("text").First).ToHaveCSSAsync("fill", dark ? "rgb(238, 238, 238)" : "rgb(34, 34, 34)");
    }

    private static async Task SwipeUpAsync(IPage page, float x, float y, int distance)
    {
        var browser = await page.Context.NewCDPSessionAsync(page);
        Task<JsonElement?> Touch(string type, params object[] touchPoints) =>
            browser.SendAsync("Input.dispatchTouchEvent", new() { ["type"] = type, ["touchPoints"] = touchPoints });

        await Touch("touchStart", new { x, y });
        for (var moved = 10; moved <= distance; moved += 10)
        {
            await Touch("touchMove", new { x = x + (moved / 5), y = y - moved });
            await page.EvaluateAsync("new Promise(requestAnimationFrame)");
        }

        await Touch("touchEnd");
    }

    private async Task<IPage> OpenUnfolded(int width)
    {
        var page = await Open(HotelReport.Value, width: width);
        await page.EvaluateAsync("document.querySelectorAll('details').forEach(part => part.open = true)");
        await Expect(page.Locator(".main-svg").First).ToHaveAttributeAsync("width", $"{Math.Min(Figure.Width, width - 30)}");
        return page;
    }
}
