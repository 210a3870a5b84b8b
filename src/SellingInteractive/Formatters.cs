using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Formatting;
using SellingInteractive.Commands;
using SellingInteractive.Numbers;

namespace SellingInteractive.Notebook;

/// <summary>Teaches the host to show our types, whether a magic or a C# cell returns them.</summary>
internal static class Formatters
{
    public static void Register()
    {
        foreach (var presentation in Presentation.All.Concat(ListViews.All))
        {
            Register(presentation);
        }

        Register(
            new Presentation(typeof(Rational), number => Spell((Rational)number), number => $"<span>{Spell((Rational)number)}</span>")
        );

        // What #!set hands over without --byref.
        Formatter.Register<Market>((market, writer) => writer.Write(market.ToJson()), JsonFormatter.MimeType);
        Formatter.Register<Solution>((solution, writer) => writer.Write(solution.ToJson()), JsonFormatter.MimeType);
        Formatter.Register<Forecast>((forecast, writer) => writer.Write(forecast.ToJson()), JsonFormatter.MimeType);
        Formatter.Register<Trial>((trial, writer) => writer.Write(trial.ToJson()), JsonFormatter.MimeType);
        Formatter.Register<Rational>((number, writer) => writer.Write(RationalText.Nearest(number)), JsonFormatter.MimeType);
    }

    private static void Register(Presentation presentation)
    {
        Formatter.SetPreferredMimeTypesFor(presentation.Type, HtmlFormatter.MimeType, PlainTextFormatter.MimeType);
        Formatter.Register(presentation.Type, (value, writer) => writer.Write(presentation.Text(value)), PlainTextFormatter.MimeType);
        Formatter.Register(
            presentation.Type,
            (value, writer) =>
            {
                if (value is Plot or Sweep && KernelInvocationContext.Current is { HandlingKernel: { } kernel } context)
                {
                    MarketKernel.Of(kernel)?.ChartLibrary.Ensure(context);
                }

                writer.Write(presentation.Html(value));
            },
            HtmlFormatter.MimeType
        );
    }

    /// <summary>The exact number where it is short, with its decimal value beside a fraction.</summary>
    private static string Spell(Rational number) =>
        RationalText.Exact(number) switch
        {
            { Length: > 40 } => $"≈ {RationalText.Nearest(number)}",
            var exact when exact.Contains('/') => $"{exact} ≈ {RationalText.Nearest(number)}",
            var exact => exact,
        };
}
