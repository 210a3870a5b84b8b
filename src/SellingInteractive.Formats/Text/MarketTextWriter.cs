using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Output;

namespace SellingInteractive.Text;

internal static class MarketTextWriter
{
    public static void Write(Market market, TextWriter text, CancellationToken cancellation = default)
    {
        var products = market.Products.Select(product => TextNames.Write(product.Name)).ToArray();
        text.Write($"market {TextNames.Write(market.Name)}\n");
        text.Write(market.WholeUnits ? "buyers want whole units\n" : "");
        text.Write(market.StatedGoal is { } goal ? $"goal {GoalNames.Of(goal)}\n" : "");
        var first = market.Products[0];
        var shared = ProductAttribute
            .All.Where(attribute => attribute.MayBeForAll && market.Products.All(product => attribute.Of(product) == attribute.Of(first)))
            .ToList();
        foreach (var attribute in shared.Where(market.Has))
        {
            text.Write($"{Term(attribute, attribute.Of(first)).TrimStart()}\n");
        }

        text.Write(market.KeepMoney ? "buyers keep money\n" : "");
        var rules = SavedRules.AsStated(market);
        foreach (var (index, product) in market.Products.Index())
        {
            text.Write($"product {products[index]}{(product.IsRival ? "" : $" supply {CellText.Supply(product)}")}");
            text.Write(string.Concat(ProductAttribute.All.Except(shared).Select(attribute => Term(attribute, attribute.Of(product)))));
            text.Write(string.Concat(rules.Of(product).Select(rule => $" {rule.Kind.Word} {rule.Operands}")));
            text.Write('\n');
        }

        text.Write(string.Concat(rules.ForAll.Concat(rules.Relations).Select(rule => $"{rule}\n")));
        text.Write('\n');
        for (var row = 0; row < market.BuyerCount; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            text.Write($"buyer {TextNames.Write(market.Names[row])}");
            text.Write(market.Terms.Units(row) > 1 ? Term(Amount.Units, market.Terms.Units(row)) : "");
            text.Write(market.Terms.Count(row) > 1 ? Term(Amount.Count, market.Terms.Count(row)) : "");
            text.Write(market.Terms.Weight(row) != 1 ? Term(Amount.Weight, market.Terms.Weight(row)) : "");
            text.Write(market.Terms.HasBudget(row) ? $" budget {CellText.Exact(market.Budgets, row)}" : "");
            var lead = " values ";
            foreach (var wish in market.Values.Of(row))
            {
                text.Write($"{lead}{products[wish.Product]} {CellText.Exact(wish)}");
                lead = ", ";
            }

            text.Write('\n');
        }
    }

    private static string Term(Amount kind, Rational? amount) => amount is { } given ? $" {kind.Word} {RationalText.Exact(given)}" : "";
}
