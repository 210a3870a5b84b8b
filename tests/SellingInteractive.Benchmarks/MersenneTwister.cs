using System.Numerics;

namespace SellingInteractive.Benchmarks;

/// <summary>MT19937, seeded and drawn from as Python's <c>random</c> does, so that a market can be made again in either language.</summary>
internal sealed class MersenneTwister
{
    private const int Length = 624;
    private const int Offset = 397;

    private readonly uint[] _state = new uint[Length];
    private int _next;

    public MersenneTwister(uint seed)
    {
        _state[0] = 19650218;
        for (var index = 1; index < Length; index++)
        {
            _state[index] = (1812433253 * Folded(index - 1)) + (uint)index;
        }

        var at = 1;
        for (var round = 0; round < (2 * Length) - 1; round++)
        {
            _state[at] =
                round < Length ? (_state[at] ^ (Folded(at - 1) * 1664525)) + seed : (_state[at] ^ (Folded(at - 1) * 1566083941)) - (uint)at;
            if (++at == Length)
            {
                _state[0] = _state[Length - 1];
                at = 1;
            }
        }

        _state[0] = 0x80000000;
    }

    public double Fraction() => (((Next() >> 5) * 67108864.0) + (Next() >> 6)) / 9007199254740992.0;

    public int Below(int bound)
    {
        while (true)
        {
            var draw = Next() >> BitOperations.LeadingZeroCount((uint)bound);
            if (draw < bound)
            {
                return (int)draw;
            }
        }
    }

    /// <summary>With median 1, by the ratio of uniforms (Kinderman and Monahan).</summary>
    public double LogNormal(double spread)
    {
        while (true)
        {
            var above = Fraction() - 0.5;
            var below = 1 - Fraction();
            var normal = 4 * Math.Exp(-0.5) / Math.Sqrt(2) * above / below;
            if (normal * normal / 4 <= -Math.Log(below))
            {
                return Math.Exp(normal * spread);
            }
        }
    }

    private uint Folded(int index) => _state[index] ^ (_state[index] >> 30);

    private uint Next()
    {
        var joined = (_state[_next] & 0x80000000) | (_state[(_next + 1) % Length] & 0x7FFFFFFF);
        var word = _state[_next] = _state[(_next + Offset) % Length] ^ (joined >> 1) ^ ((joined & 1) * 0x9908B0DF);
        _next = (_next + 1) % Length;
        word ^= word >> 11;
        word ^= (word << 7) & 0x9D2C5680;
        word ^= (word << 15) & 0xEFC60000;
        return word ^ (word >> 18);
    }
}
