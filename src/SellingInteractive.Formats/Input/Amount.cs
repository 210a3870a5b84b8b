namespace SellingInteractive.Input;

/// <summary>What a cell stands for, which decides whether it may be empty or zero.</summary>
internal enum Amount
{
    Value,
    Budget,
    Supply,
}
