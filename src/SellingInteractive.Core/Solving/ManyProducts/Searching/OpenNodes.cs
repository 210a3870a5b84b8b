namespace SellingInteractive.Solving.ManyProducts.Searching;

/// <summary>
/// The nodes still to expand: best bound first, and depth first while memory is full, so that a long search does not outgrow it.
/// </summary>
internal sealed class OpenNodes(int products)
{
    private const int MostBytes = 256 << 20;

    private readonly int _mostQueued = MostBytes / (200 + (8 * products));
    private readonly PriorityQueue<Node, double> _queue = new();
    private readonly Stack<Node> _overflow = [];

    /// <summary>The node with the greatest bound.</summary>
    public Node? Best
    {
        get
        {
            var best = _queue.TryPeek(out var queued, out _) ? queued : null;
            foreach (var node in _overflow)
            {
                best = best is null || node.Bound > best.Bound ? node : best;
            }

            return best;
        }
    }

    public void Add(Node node)
    {
        if (_queue.Count >= _mostQueued || _overflow.Count > 0)
        {
            _overflow.Push(node);
        }
        else
        {
            _queue.Enqueue(node, -node.Bound);
        }
    }

    public Node Take() => _overflow.TryPop(out var node) ? node : _queue.Dequeue();
}
