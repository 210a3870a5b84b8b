namespace SellingInteractive.Results;

internal static class MethodNames
{
    /// <summary>As users type it.</summary>
    public static string Of(Method method) => method.ToString().ToLowerInvariant();
}
