using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SparesApi.Domain.Numerics;

/// <summary>Elementary functions of four numbers for the innermost loops, within 2e-15 of themselves.</summary>
/// <remarks>
/// The framework's exponential is a call that guards every special value, and spills the caller's vectors. These hold
/// their exponent between ±700 instead.
/// </remarks>
internal static class InlineMath
{
    /// <summary>Adding 1.5 × 2⁵² leaves the nearest whole number in the last bits.</summary>
    private const double Rounder = 6755399441055744;

    /// <summary>ln 2 in two parts, the first so short that its whole multiples are exact.</summary>
    private const double LogTwoHead = 0.69314718036912382;
    private const double LogTwoTail = 1.9082149292705877e-10;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Exp(Vector256<double> x)
    {
        var growth = Split(x, out var power);
        return Vector256.MultiplyAddEstimate(growth, power, power);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> ExpM1(Vector256<double> x)
    {
        var growth = Split(x, out var power);
        return Vector256.MultiplyAddEstimate(growth, power, power - Vector256<double>.One);
    }

    /// <summary>ln(1 + x) for a finite x from 0 up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Log1P(Vector256<double> x)
    {
        // 1 + x = 2ⁿ × m, with m from √½ to √2. Where n is 0, x itself has the digits that m − 1 has lost.
        var bits = (Vector256<double>.One + x).AsInt64();
        var n = (bits - Vector256.Create(0.7071067811865476).AsInt64()) >>> 52;
        var m = (bits - (n << 52)).AsDouble();
        var above = Vector256.ConditionalSelect(Vector256.IsZero(n).AsDouble(), x, m - Vector256<double>.One);

        // ln m = 2 artanh v.
        var v = above / (above + Vector256.Create(2.0));
        var (square, fourth) = (v * v, v * v * (v * v));
        var low = Step(Step(Step(Vector256.Create(2.0 / 19), fourth, 2.0 / 15), fourth, 2.0 / 11), fourth, 2.0 / 7);
        var high = Step(Step(Step(Vector256.Create(2.0 / 17), fourth, 2.0 / 13), fourth, 2.0 / 9), fourth, 2.0 / 5);
        var series = Step(Step(low, fourth, 2.0 / 3) + (high * square), square, 2);
        var whole = (n + Vector256.Create(Rounder).AsInt64()).AsDouble() - Vector256.Create(Rounder);
        return Vector256.MultiplyAddEstimate(whole, Vector256.Create(LogTwoHead + LogTwoTail), series * v);
    }

    /// <summary>eˣ = power × (1 + the result), with the nearest power of 2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Split(Vector256<double> x, out Vector256<double> power)
    {
        x = Vector256.ClampNative(x, Vector256.Create(-700.0), Vector256.Create(700.0));
        var rounded = Step(x, Vector256.Create(1 / (LogTwoHead + LogTwoTail)), Rounder);
        power = ((rounded.AsInt64() << 52) + Vector256<double>.One.AsInt64()).AsDouble();
        var whole = rounded - Vector256.Create(Rounder);
        var r = Vector256.MultiplyAddEstimate(whole, Vector256.Create(-LogTwoHead), x);
        r = Vector256.MultiplyAddEstimate(whole, Vector256.Create(-LogTwoTail), r);

        // Taylor's series, with the even and the odd terms apart so that their steps overlap.
        var square = r * r;
        var even = Step(Step(Vector256.Create(1.0 / 479001600), square, 1.0 / 3628800), square, 1.0 / 40320);
        var odd = Step(Step(Vector256.Create(1.0 / 39916800), square, 1.0 / 362880), square, 1.0 / 5040);
        even = Step(Step(Step(even, square, 1.0 / 720), square, 1.0 / 24), square, 0.5);
        odd = Step(Step(odd, square, 1.0 / 120), square, 1.0 / 6);
        return Vector256.MultiplyAddEstimate(Vector256.MultiplyAddEstimate(odd, r, even), square, r);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Step(Vector256<double> sum, Vector256<double> x, double coefficient) =>
        Vector256.MultiplyAddEstimate(sum, x, Vector256.Create(coefficient));
}
