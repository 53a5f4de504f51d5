using System.Numerics;
using System.Runtime.Intrinsics;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using SparesApi.Domain.Lifetimes;
using SparesApi.Domain.Numerics;
using SparesApi.Domain.Records.Counts;
using SparesApi.Domain.Renewal.Inversion;

namespace SparesApi.Domain.Tests.Numerics;

/// <summary>Each tuned kernel against a plain version.</summary>
public class KernelTests
{
    private static readonly int Lanes = Vector<double>.Count;

    [Fact]
    public void Direct_convolution_equals_the_double_loop()
    {
        var random = new Random(1);
        for (var i = 0; i < 300; i++)
        {
            var (a, b) = (Values(random, random.Next(1, 70)), Values(random, random.Next(1, 70)));
            using var fast = DirectConvolution.Convolve(a, b);
            Assert.All(Plain(a, b), (expected, k) => Close.Relatively(expected, fast.Values[k], 1e-14));
        }
    }

    [Fact]
    public void A_sum_of_counts_equals_the_double_loop_and_reads_nothing_past_their_lengths()
    {
        var (random, sum) = (new Random(4), new CountSum(new(new())));
        for (var round = 0; round < 200; round++)
        {
            var (first, expected) = (0L, new[] { 1.0 });
            sum.Begin(totalCopies: 30);
            for (var units = random.Next(1, 5); units > 0; units--)
            {
                var (start, length, copies) = (random.Next(3), random.Next(1, 40), random.Next(1, 8));
                var blocks = Values(random, Scratch.RoundUp(length, VectorBlock.Length));
                var total = blocks[..length].Sum();
                blocks = Array.ConvertAll(blocks, value => value / total);
                sum.Add(start, blocks, length, copies);
                first += start * copies;
                expected = Enumerable.Repeat(blocks[..length], copies).Aggregate(expected, Plain);
            }

            var (firstKept, tails) = sum.Tails();
            for (var k = 0; k < expected.Length; k++)
            {
                var at = (int)(first + k - firstKept);
                Close.To(expected[(k + 1)..].Sum(), at < 0 ? 1 : tails.ElementAtOrDefault(at), 1e-8, (round, k));
            }
        }
    }

    [Fact]
    public void The_inline_functions_equal_the_scalar_ones()
    {
        var random = new Random(5);
        for (var i = 0; i < 5000; i++)
        {
            var x = Vector256.Create(
                random.LogUniform(1e-300, 1),
                random.LogUniform(1e-3, 700),
                -random.LogUniform(1e-20, 1),
                -random.LogUniform(1e-3, 700)
            );
            var sizes = Vector256.Abs(x).WithElement(3, random.LogUniform(1, 1e300));
            for (var lane = 0; lane < Vector256<double>.Count; lane++)
            {
                Close.Relatively(Math.Exp(x[lane]), InlineMath.Exp(x)[lane], 2e-15, x[lane]);
                Close.Relatively(Elementary.ExpM1(x[lane]), InlineMath.ExpM1(x)[lane], 2e-15, x[lane]);
                Close.Relatively(Elementary.Log1P(sizes[lane]), InlineMath.Log1P(sizes)[lane], 2e-15, sizes[lane]);
            }
        }
    }

    [Theory]
    [InlineData(double.NegativeInfinity, -700)]
    [InlineData(-1e9, -700)]
    [InlineData(710, 700)]
    [InlineData(double.PositiveInfinity, 700)]
    public void The_inline_exponential_holds_its_exponent(double x, double held) =>
        Close.Relatively(Math.Exp(held), InlineMath.Exp(Vector256.Create(x))[0], 2e-15);

    [Fact]
    public void Strided_convolution_equals_the_double_loop_far_into_the_tails()
    {
        var (a, b) = (Bell(100), Bell(170));
        using var fast = StridedConvolution.TryConvolve(a, b, StridedConvolution.StrideFor(a.Length, b.Length))
            ?? throw new InvalidOperationException("Refused.");
        Assert.All(Plain(a, b), (expected, k) => Assert.Equal(expected, fast.Values[k], (1e-12 * expected) + 1e-22));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Strided_convolution_refuses_a_spike_in_either_input(bool isInFirst)
    {
        var spiked = Bell(100).Select((value, k) => ((1 - 1e-8) * value) + (k == 1001 ? 1e-8 : 0)).ToArray();
        Assert.Null(
            isInFirst
                ? StridedConvolution.TryConvolve(spiked, Bell(100), 34)
                : StridedConvolution.TryConvolve(Bell(100), spiked, 34)
        );
    }

    [Fact]
    public void Fourier_sums_equal_their_definition_past_several_runs()
    {
        var random = new Random(2);
        var (x, weights) = (Values(random, 8 * Lanes), Values(random, 8 * Lanes));
        Vector<double>[] Vectors(double[] values) =>
            [.. values.Chunk(Lanes).Select(chunk => new Vector<double>(chunk))];
        var sums = new ComplexVector[504 / Lanes];
        FourierSums.Compute(Vectors(x), Vectors(weights), 0.37, sums, new());
        for (var k = 0; k < 504; k++)
        {
            var expected = x.Zip(weights, (node, weight) => Complex.FromPolarCoordinates(weight, -0.37 * k * node))
                .Aggregate(Complex.Add);
            Close.To(
                0,
                (expected - new Complex(sums[k / Lanes].Re[k % Lanes], sums[k / Lanes].Im[k % Lanes])).Magnitude,
                1e-12
            );
        }
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(2.5)]
    [InlineData(400)]
    public void Quadrature_gives_the_gamma_transform(double shape)
    {
        var plan = ContourPlan.Body(3, sharpness: 5);
        using var life = new TiltedLife(new GammaLaw(shape), plan, new());
        var values = new ComplexVector[plan.Points / Lanes];
        life.Transform(plan.Step, values);
        for (var k = 0; k < plan.Points; k++)
        {
            var expected = Complex.Pow(1 + (new Complex(plan.Tilt, k * plan.Step) / shape), -shape);
            Close.To(
                0,
                (
                    expected
                    - (
                        Math.Exp(life.LogTransform)
                        * new Complex(values[k / Lanes].Re[k % Lanes], values[k / Lanes].Im[k % Lanes])
                    )
                ).Magnitude,
                1e-13
            );
        }
    }

    [Theory]
    [InlineData(1e-20)]
    [InlineData(-3e-9)]
    [InlineData(2e-5)]
    public void Log1P_and_ExpM1_follow_their_series(double x)
    {
        Assert.All(new[] { Elementary.Log1P(x), Elementary.Log1P(new Vector<double>(x))[0] }, value =>
            Close.Relatively(x * (1 - (x / 2) + (x * x / 3) - (x * x * x / 4)), value, 1e-15)
        );
        Assert.All(new[] { Elementary.ExpM1(x), Elementary.ExpM1(new Vector<double>(x))[0] }, value =>
            Close.Relatively(x * (1 + (x / 2) + (x * x / 6) + (x * x * x / 24)), value, 1e-15)
        );
    }

    [Fact]
    public void Incomplete_gamma_equals_MathNet_where_that_is_sound()
    {
        var random = new Random(3);
        for (var i = 0; i < 1000; i++)
        {
            var shape = random.LogUniform(0.05, 100);
            var x = shape * random.LogUniform(0.2, 4);
            var (lower, upper) = new IncompleteGamma(shape).Tails(x);
            Close.Relatively(SpecialFunctions.GammaLowerRegularized(shape, x), lower, 2e-12, (shape, x));
            Close.Relatively(SpecialFunctions.GammaUpperRegularized(shape, x), upper, 2e-12, (shape, x));
        }
    }

    [Fact]
    public void Incomplete_gamma_of_a_huge_shape_equals_the_Poisson_tail()
    {
        var poisson = PanjerCounts.Poisson(1e6, new(), "");
        Assert.All(new[] { 995_000, 1_000_000, 1_000_700, 1_006_000 }, count =>
            Close.Relatively(poisson.Exceeds(count - 1), new IncompleteGamma(count).Tails(1e6).Lower, 1e-12)
        );
    }

    [Theory]
    [InlineData(1e299)]
    [InlineData(5e307)]
    [InlineData(1.7e308)]
    public void The_gamma_hazard_tends_to_one_up_to_the_largest_numbers(double x) =>
        Assert.Equal(0, new IncompleteGamma(2.5).LogHazard(x), 1e-14);

    [Fact]
    public void The_far_normal_tail_equals_the_error_function() => Assert.All(new[] { 5.0, 7, 20, 36 }, z =>
        {
            Close.Relatively(Math.Log(Normal.CDF(0, 1, -z)), StandardNormal.LogSurvival(z), 1e-14);
            Close.Relatively(Normal.PDF(0, 1, z) / Normal.CDF(0, 1, -z), StandardNormal.Hazard(z), 1e-12);
        });

    private static double[] Values(Random random, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => random.NextDouble())];

    private static double[] Bell(int deviation) =>
        [.. Enumerable.Range(-10 * deviation, (20 * deviation) + 1).Select(k => Normal.PDF(0, deviation, k))];

    private static double[] Plain(double[] a, double[] b)
    {
        var sum = new double[a.Length + b.Length - 1];
        for (var i = 0; i < a.Length; i++)
        {
            for (var j = 0; j < b.Length; j++)
            {
                sum[i + j] += a[i] * b[j];
            }
        }

        return sum;
    }
}
