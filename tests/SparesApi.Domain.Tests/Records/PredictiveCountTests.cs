using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using SparesApi.Domain.Fitting;
using SparesApi.Domain.Lifetimes;
using SparesApi.Domain.Records;
using SparesApi.Domain.Renewal;

namespace SparesApi.Domain.Tests.Records;

public class PredictiveCountTests
{
    private static readonly Plant ThreeFailures = new(
        [Observation.Failure(310), Observation.Failure(520), Observation.Failure(640), Observation.Survivor(800, 5)],
        [],
        [new(800, 5), new(200, 3)],
        500
    );

    /// <summary>
    /// RECORDS_PLANTS asks for that many plants in the comparisons with brute force, on a finer grid.
    /// </summary>
    private static int? LongRun =>
        Environment.GetEnvironmentVariable("RECORDS_PLANTS") is { } plants ? int.Parse(plants, provider: null) : null;

    private static int Shapes => LongRun is null ? 48 : 200;

    /// <summary>The horizon is given by its hazard, since a tail at such shapes lengthens with that.</summary>
    [Theory]
    [InlineData(0.1, 0, 1)]
    [InlineData(0.1, 1, 20)]
    [InlineData(0.15, 0, 1)]
    [InlineData(0.22, 0, 1)]
    [InlineData(0.3, 0, 1)]
    public void The_lowest_shapes_keep_the_promised_accuracy(double shape, double ageInHorizons, long units)
    {
        foreach (var hazard in new[] { 0.05, 0.2, 0.33, 0.57, 0.8, 1.1, 1.5 })
        {
            var horizon = Math.Pow(hazard, 1 / shape);
            AssertAsIfKnown(shape, new(ageInHorizons * horizon, units), horizon);
        }
    }

    [Theory]
    [InlineData(20, 0.3, 20, 1.084)]
    [InlineData(20, 0.7, 500, 0.613)]
    [InlineData(30, 0.3, 20, 2.057)]
    [InlineData(50, 0.3, 10_000, 1.291)]
    [InlineData(100, 0.3, 20, 1.368)]
    public void One_failure_past_a_certain_count_keeps_the_promised_accuracy(
        double shape,
        double age,
        long units,
        double horizon
    ) => AssertAsIfKnown(shape, new(age, units), horizon);

    [Theory]
    [InlineData(0, 1, 2.8, null)]
    [InlineData(0, 1_000_000, 0.3, null)]
    [InlineData(3, 12, 0.1, null)]
    [InlineData(3, 12, 0.1, 0.05)]
    [InlineData(0, 40, 2, 7.0)]
    [InlineData(40, 5000, 0.002, null)]
    [InlineData(5000, 3, 0.5, null)]
    [InlineData(1_000_000, 1_000_000, 1e-6, null)]
    public void A_constant_rate_gives_the_negative_binomial(long failures, long units, double horizon, double? weight)
    {
        // All records together have lived for 1, and the handbook claims a mean life of 2.
        Observation[] failed = failures > 0 ? [Observation.Failure(0.5 / failures, failures)] : [];
        var survivor = Observation.Survivor(failures > 0 ? 0.5 : 1);
        var prior = new LifePrior
        {
            Shape = 1,
            MeanLife = weight is null ? null : 2,
            Failures = weight ?? 1,
        };
        var count = (new Plant([.. failed, survivor], [], [new(0.3, units)], horizon) { Prior = prior }).Predict();

        var (size, exposure) = (failures + (weight ?? 0.5), 1 + (2 * (weight ?? 0)));
        var odds = units * horizon / exposure;
        double Tail(double extra, long stock) =>
            stock < 0 ? 1 : SpecialFunctions.BetaRegularized(stock + 1, size + extra, odds / (1 + odds));
        Close.Relatively(size * odds, count.Mean, 1e-3);
        Close.Relatively(Math.Sqrt(size * odds * (1 + odds)), count.StandardDeviation, 1e-3);
        foreach (var target in new[] { 0.5, 0.05, 2e-4 })
        {
            var stock = count.SmallestStock(target);
            Assert.InRange(count.Exceeds(stock) - Tail(0, stock), -count.ErrorOf(stock), count.ErrorOf(stock));
            Assert.InRange(count.ErrorOf(stock), 0, 0.01 * target);
            Assert.True(count.Exceeds(stock) <= target && (stock == 0 || count.Exceeds(stock - 1) > target));
            var shortage = (size * odds * Tail(1, stock - 1)) - (stock * Tail(0, stock));
            Close.Relatively(shortage, count.ExpectedShortage(stock), 0.01, target);
        }
    }

    [Fact]
    public void Every_kind_of_plant_agrees_with_brute_force_within_the_stated_error()
    {
        foreach (var seed in Enumerable.Range(10, LongRun ?? Plant.Kinds))
        {
            AssertAgrees(Plant.Draw(seed), seed);
        }
    }

    [Fact]
    public void Extreme_plants_agree_with_brute_force_within_the_stated_error()
    {
        foreach (var seed in Enumerable.Range(43, LongRun ?? 8))
        {
            AssertAgrees(Plant.DrawExtreme(seed), seed);
        }
    }

    [Fact]
    public void A_simulation_of_the_posterior_and_of_the_fleet_agrees()
    {
        const int Runs = 200_000;
        var (random, plant) = (new Random(1), ThreeFailures);
        double[] ages = [310, 520, 640];
        double[] fleet = [800, 800, 800, 800, 800, 200, 200, 200];
        double Exposure(double shape) => ages.Sum(age => Math.Pow(age, shape)) + (5 * Math.Pow(800, shape));

        // Shapes from the prior, weighted by their marginal likelihood; given one, θ·E is gamma(3.5).
        var (weights, counts) = (new double[Runs], new int[Runs]);
        for (var run = 0; run < Runs; run++)
        {
            var shape = LogNormal.Sample(random, Math.Log(3) / 2, Math.Log(12) / 3.289707);
            if (shape is >= 0.3 and <= 20)
            {
                var exposure = Exposure(shape);
                weights[run] = ages.Aggregate(1.0, (product, age) => product * shape * Math.Pow(age, shape) / exposure);
                counts[run] = Simulate(random, fleet, plant.Horizon, shape, Gamma.Sample(random, 3.5, 1) / exposure);
            }
        }

        double Mean(Func<int, double> figure) => weights.Zip(counts, (w, n) => w * figure(n)).Sum() / weights.Sum();
        var count = plant.Predict();
        Close.Relatively(Mean(n => n), count.Mean, 0.005);
        Close.Relatively(Mean(n => n > 3 ? 1 : 0), count.Exceeds(3), 0.01);
        Close.Relatively(Mean(n => n > 7 ? 1 : 0), count.Exceeds(7), 0.03);
        Close.Relatively(Mean(n => Math.Max(0, n - 5)), count.ExpectedShortage(5), 0.02);
    }

    [Fact]
    public void As_records_grow_the_risk_tends_to_that_of_the_known_life()
    {
        var known = Demand.OfAges(Lifetime.Weibull(2.5, 1), 0.7, [0, 0, 0.4, 0.4, 0.4, 1.1]).Failures();
        double Gap(int lives)
        {
            var quantiles = Enumerable.Range(0, lives).Select(i => Math.Pow(-Math.Log((i + 0.5) / lives), 1 / 2.5));
            Observation[] records = [.. quantiles.Select(age => Observation.Failure(age))];
            var count = new Plant(records, [], [new(0, 2), new(0.4, 3), new(1.1, 1)], 0.7).Predict();
            return Math.Abs((count.Exceeds(6) / known.Exceeds(6)) - 1);
        }

        Assert.InRange(Gap(20), 0.2, 5);
        Assert.InRange(Gap(500), 0.002, 0.05);
        Assert.InRange(Gap(20_000), 0, 0.002);
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(8.76e30)]
    public void The_unit_of_time_does_not_matter(double unit)
    {
        foreach (var plant in Enumerable.Range(10, Plant.Kinds).Select(Plant.Draw))
        {
            var (one, other) = (plant.Posterior(), plant.Times(unit).Posterior());
            var (count, scaled) = (one.Predict(plant.Fleet), other.Predict(plant.Times(unit).Fleet));
            var stock = count.SmallestStock(0.05);
            Assert.Equal(stock, scaled.SmallestStock(0.05));
            Close.Relatively(count.Exceeds(stock), scaled.Exceeds(stock), 1e-5);
            Close.Relatively(one.MeanLife().Upper * unit, other.MeanLife().Upper, 1e-5);
        }
    }

    [Fact]
    public void A_risk_that_is_a_step_in_the_shape_is_the_prior_s_tail()
    {
        // One inspection of a million units fixes the rate, and says nothing of the shape.
        Observation[] records = [Observation.FoundFailed(0, 1, 20_000), Observation.Survivor(1, 980_000)];
        var count = new Plant(records, [], [new(1, 980_000)], 1).Predict();
        var life = Lifetime.Weibull(4, Math.Pow(-Math.Log(0.98), -0.25));
        var stock = (long)(980_000 * Demand.OfOneAge(life, 1, 1, 1).Failures().Mean);
        double Below(double shape) => LogNormal.CDF(Math.Log(3) / 2, Math.Log(12) / 3.289707, shape);
        Close.Relatively((Below(20) - Below(4)) / (Below(20) - Below(0.3)), count.Exceeds(stock), 0.003);
    }

    [Fact]
    public void A_tail_far_past_any_table_follows_the_law_of_large_numbers()
    {
        var prior = new LifePrior { Shape = 0.3 };
        var count = (new Plant([Observation.Survivor(1, 1, 0.9)], [], [new(1, 1)], 3) { Prior = prior }).Predict();
        var (stock, exposure) = (count.SmallestStock(1e-3), 1 - Math.Pow(0.9, 0.3));

        // So many lives take their mean time, so the stock runs out if the first failure leaves that much.
        double Runout(double rate)
        {
            var latest = Math.Max(0, 3 - (stock * SpecialFunctions.Gamma(1 + (1 / 0.3)) * Math.Pow(rate, -1 / 0.3)));
            return 1 - Math.Exp(-rate * (Math.Pow(1 + latest, 0.3) - 1));
        }

        var rates = Enumerable.Range(1, 20_000).Select(i => i * 0.05);
        Close.Relatively(
            rates.Sum(rate => 0.05 * Gamma.PDF(0.5, exposure, rate) * Runout(rate)),
            count.Exceeds(stock),
            0.003
        );
        Assert.InRange(stock, 100_000, 10_000_000);
    }

    [Fact]
    public void A_risk_does_not_depend_on_what_was_asked_before()
    {
        var asked = ThreeFailures.Predict();
        asked.SmallestStock(1e-4);
        asked.ExpectedShortage(2);
        Assert.Equal(ThreeFailures.Predict().Exceeds(6), asked.Exceeds(6));
    }

    [Fact]
    public void Work_past_the_budget_and_failures_past_the_limit_are_refused()
    {
        Assert.Throws<TooMuchWorkException>(() => ThreeFailures.Posterior(new(2e5)).Predict(ThreeFailures.Fleet));
        var endless = Assert.Throws<NotComputableException>(() => (ThreeFailures with { Horizon = 1e12 }).Predict());
        Assert.Equal("horizon", endless.Input);
    }

    private static void AssertAgrees(Plant plant, int seed)
    {
        var (mean, deviation) = BruteForce.Moments(plant, Shapes / 2, plant.Prior.Shape is null ? Shapes * 3 / 4 : 200);
        if (mean > new WorkBudget().MaxCount)
        {
            Assert.Throws<NotComputableException>(plant.Predict);
            return;
        }

        var count = plant.Predict();
        var stock = Math.Max(0, count.SmallestStock(seed % 3 == 0 ? 2e-4 : 0.05) - 1);
        var scale = Math.Max(count.Exceeds(stock), 1e-4);
        var risk = BruteForce.Risk(plant, stock, Shapes, scale / (Shapes * Shapes * 8));
        var error = count.ErrorOf(stock);
        Assert.True(
            Math.Abs(count.Exceeds(stock) - risk) <= error,
            $"{seed}: {count.Exceeds(stock)} ± {error}, not {risk}"
        );
        Assert.InRange(error, 0, 0.01 * scale);

        Close.Relatively(mean, count.Mean, 2e-3, seed);
        Assert.True(
            Math.Abs(count.StandardDeviation - deviation) <= 1e-6 + (2e-3 * deviation),
            $"{seed}: not {deviation}"
        );
    }

    private static int Simulate(Random random, double[] ages, double horizon, double shape, double rate)
    {
        double Left(double age) => Math.Pow(Math.Pow(age, shape) + (random.Exponential(1) / rate), 1 / shape) - age;
        var failures = 0;
        foreach (var age in ages)
        {
            for (var time = Left(age); time < horizon; time += Left(0))
            {
                failures++;
            }
        }

        return failures;
    }

    /// <summary>So many failures leave no doubt that the scale is 1, and the exact engine gives the answer.</summary>
    private static void AssertAsIfKnown(double shape, UnitGroup units, double horizon)
    {
        var plant = new Plant([Observation.Failure(1, 100_000_000)], [], [units], horizon)
        {
            Prior = new() { Shape = shape },
        };
        var (exact, count) = (BruteForce.Count(plant, shape, 1), plant.Predict());
        foreach (var stock in new[] { 0.05, 2e-3, 2e-4 }.Select(target => exact.SmallestStock(target)))
        {
            Close.To(1e4 * exact.Exceeds(stock), 1e4 * count.Exceeds(stock), 0.01, (horizon, stock));
            Close.To(1e4 * exact.ExpectedShortage(stock), 1e4 * count.ExpectedShortage(stock), 0.01, (horizon, stock));
        }
    }
}
