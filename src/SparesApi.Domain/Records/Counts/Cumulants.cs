using System.Runtime.CompilerServices;

namespace SparesApi.Domain.Records.Counts;

/// <summary>A count's first five cumulants, which add up over independent counts.</summary>
internal readonly record struct Cumulants(double Mean, double Variance, double Third, double Fourth, double Fifth)
{
    public static Cumulants Of(CountDistribution count)
    {
        var (pivot, moments) = (Math.Floor(count.Mean), default(Moments));
        var probabilities = count.Probabilities;
        for (var i = 0; i < probabilities.Length; i++)
        {
            moments = moments.Plus(probabilities[i], Moments.OfPoint(count.MinCount + i - pivot));
        }

        return moments.ToCumulants(pivot);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Cumulants Plus(double weight, in Cumulants other) =>
        new(
            Mean + (weight * other.Mean),
            Variance + (weight * other.Variance),
            Third + (weight * other.Third),
            Fourth + (weight * other.Fourth),
            Fifth + (weight * other.Fifth)
        );

    /// <summary>mₙ = Σ C(n − 1, j − 1)·κⱼ·mₙ₋ⱼ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Moments About(double pivot)
    {
        var m1 = Mean - pivot;
        var m2 = (m1 * m1) + Variance;
        var m3 = (m1 * m2) + (2 * Variance * m1) + Third;
        var m4 = (m1 * m3) + (3 * Variance * m2) + (3 * Third * m1) + Fourth;
        var m5 = (m1 * m4) + (4 * Variance * m3) + (6 * Third * m2) + (4 * Fourth * m1) + Fifth;
        return new(m1, m2, m3, m4, m5);
    }
}

/// <summary>E[(N − pivot)ᵏ] for k = 1 to 5, which average over the parts of a mixture.</summary>
internal readonly record struct Moments(double M1, double M2, double M3, double M4, double M5)
{
    /// <summary>Σ weights[i] × parts[i].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Moments Mixed(ReadOnlySpan<double> weights, ReadOnlySpan<Moments> parts)
    {
        var (sum, i) = (default(SumOfFive), 0);
        foreach (ref readonly var part in parts)
        {
            sum.Add(weights[i++], in part);
        }

        return sum.ToMoments();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Moments OfPoint(double x) => new(x, x * x, x * x * x, x * x * x * x, x * x * x * x * x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Moments Plus(double weight, in Moments other) =>
        new(
            M1 + (weight * other.M1),
            M2 + (weight * other.M2),
            M3 + (weight * other.M3),
            M4 + (weight * other.M4),
            M5 + (weight * other.M5)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Cumulants ToCumulants(double pivot)
    {
        var k2 = M2 - (M1 * M1);
        var k3 = M3 - (M1 * M2) - (2 * k2 * M1);
        var k4 = M4 - (M1 * M3) - (3 * k2 * M2) - (3 * k3 * M1);
        var k5 = M5 - (M1 * M4) - (4 * k2 * M3) - (6 * k3 * M2) - (4 * k4 * M1);
        return new(pivot + M1, k2, k3, k4, k5);
    }
}
