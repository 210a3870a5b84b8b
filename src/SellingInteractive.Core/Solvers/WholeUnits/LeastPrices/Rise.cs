using System.Numerics;

namespace SellingInteractive.Solvers.WholeUnits.LeastPrices;

/// <summary>A claim that every valid price of these products is above these. With a period, see <see cref="ChaseLeap{T}"/>.</summary>
internal sealed record Rise<T>(int[] Products, T[] Prices, T? Period = null)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>The claim that these products cost at least what the list says.</summary>
    public static Rise<T> To(int[] products, T[] list) => new(products, Array.ConvertAll(products, product => list[product] - T.One));
}
