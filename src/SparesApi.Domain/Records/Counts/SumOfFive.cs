using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SparesApi.Domain.Records.Counts;

/// <summary>A weighted sum of cumulants or of moments, with the first four in one vector.</summary>
internal struct SumOfFive
{
    private Vector256<double> _first;
    private double _fifth;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Cumulants ToCumulants() => new(_first[0], _first[1], _first[2], _first[3], _fifth);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Moments ToMoments() => new(_first[0], _first[1], _first[2], _first[3], _fifth);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double weight, ref readonly Cumulants term) =>
        Add(weight, Unsafe.As<Cumulants, Vector256<double>>(ref Unsafe.AsRef(in term)), term.Fifth);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double weight, ref readonly Moments term) =>
        Add(weight, Unsafe.As<Moments, Vector256<double>>(ref Unsafe.AsRef(in term)), term.M5);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(double weight, Vector256<double> first, double fifth)
    {
        _first = Vector256.MultiplyAddEstimate(Vector256.Create(weight), first, _first);
        _fifth = double.MultiplyAddEstimate(weight, fifth, _fifth);
    }
}
