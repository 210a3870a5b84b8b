using System.Diagnostics.CodeAnalysis;

namespace SellingInteractive.Tests;

/// <summary>Something outside the repository that a test needs.</summary>
internal static class Prerequisite
{
    /// <summary>Where it is absent, skips the test for that reason, except in CI, where the test fails.</summary>
    public static void Require([DoesNotReturnIf(false)] bool present, string reason)
    {
        Assert.SkipWhen(!present && Environment.GetEnvironmentVariable("CI") is not ("true" or "1"), reason);
        Assert.True(present, reason);
    }
}
