namespace SellingInteractive.Solving;

internal static class ManyProductSolver
{
    public static Answer Solve(Market market, Clock clock) => throw Unsupported(market, clock);

    public static Relaxation Relax(Market market, Clock clock) => throw Unsupported(market, clock);

    private static MarketException Unsupported(Market market, Clock clock)
    {
        clock.ThrowIfCancelled();
        return new MarketException($"market '{market.Name}' has {market.ProductCount} products, and only one or two can be solved");
    }
}
