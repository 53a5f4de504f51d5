using System.Buffers;
using System.Numerics;
using System.Runtime.InteropServices;

namespace SparesApi.Domain.Numerics;

/// <summary>A pooled, uncleared buffer of doubles whose length is a whole number of vectors.</summary>
internal readonly struct Scratch : IDisposable
{
    private readonly double[] _array;

    public Scratch(int length)
    {
        Length = RoundUp(length, Vector<double>.Count);
        _array = ArrayPool<double>.Shared.Rent(Length);
    }

    public int Length { get; }

    public Span<double> Values => _array.AsSpan(0, Length);

    public Span<Vector<double>> Vectors => As<Vector<double>>();

    public static int RoundUp(int value, int multiple) => (value + multiple - 1) / multiple * multiple;

    public Span<T> As<T>()
        where T : struct => MemoryMarshal.Cast<double, T>(Values);

    public void Dispose() => ArrayPool<double>.Shared.Return(_array);
}
