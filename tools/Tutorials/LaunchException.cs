namespace SellingInteractive.Tutorials;

/// <summary>A step failed, and the message tells the user all there is to know.</summary>
internal sealed class LaunchException(string message) : Exception(message);
