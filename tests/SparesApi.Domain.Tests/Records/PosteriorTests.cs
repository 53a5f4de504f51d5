using MathNet.Numerics;
using SparesApi.Domain.Fitting;
using SparesApi.Domain.Lifetimes;
using SparesApi.Domain.Records;
using SparesApi.Domain.Records.Posterior;

namespace SparesApi.Domain.Tests.Records;

public class PosteriorTests
{
    [Theory]
    [InlineData(10)]
    [InlineData(11)]
    [InlineData(13)]
    [InlineData(14)]
    [InlineData(15)]
    [InlineData(16)]
    public void The_ranges_hold_their_shares_of_a_plain_grid(int seed)
    {
        var plant = Plant.Draw(seed);
        var (posterior, isFixed) = (plant.Posterior(), plant.Prior.Shape is not null);
        var lives = GridPosterior.Of(plant, 120, isFixed ? 5000 : 300);
        var meanLives = lives.ConvertAll(life => (Mean: Lifetime.Weibull(life.Shape, life.Scale).Mean, life.Weight));
        var (shape, mean) = (posterior.Shape(), posterior.MeanLife());
        var byShape = lives
            .GroupBy(life => life.Shape)
            .Select(same => (same.Key, Weight: same.Sum(life => life.Weight)))
            .ToArray();
        foreach (
            var (share, ofShape, ofMean) in new[]
            {
                (0.05, shape.Lower, mean.Lower),
                (0.5, shape.Median, mean.Median),
                (0.95, shape.Upper, mean.Upper),
            }
        )
        {
            Assert.Equal(share, meanLives.Where(life => life.Mean < ofMean).Sum(life => life.Weight), 0.003);
            Close.Relatively(plant.Prior.Shape ?? QuantileOf(byShape, share), ofShape, 0.01, share);
        }
    }

    [Fact]
    public void Without_a_failure_the_shape_keeps_its_prior()
    {
        var prior = new LifePrior { ShapeLow = 2, ShapeHigh = 4.5 };
        var shape = new LifePosterior([Observation.Survivor(7, 3), Observation.Survivor(2)], [], prior, new()).Shape();
        Close.Relatively(2, shape.Lower, 1e-3);
        Close.Relatively(3, shape.Median, 1e-3);
        Close.Relatively(4.5, shape.Upper, 1e-3);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(12)]
    [InlineData(13)]
    [InlineData(19)]
    public void The_best_fit_and_its_stock_are_those_of_the_fit_and_the_exact_engine(int seed)
    {
        var plant = Plant.Draw(seed);
        var fitted = new FailureHistory(plant.Known).Fit([LifetimeFamily.Weibull], 0.95, new())[0];
        var posterior = plant.Posterior();
        Close.Relatively(fitted.Lifetime.Mean, posterior.BestFitLife()!.Mean, 1e-5);
        var exact = BruteForce.Count(plant, fitted.Parameters[0].Estimate, fitted.Parameters[1].Estimate);
        var count = posterior.PredictByBestFit(plant.Fleet)!;
        Assert.Equal(exact.SmallestStock(0.05), count.SmallestStock(0.05));
        Close.Relatively(exact.Exceeds(exact.SmallestStock(0.05)), count.Exceeds(exact.SmallestStock(0.05)), 1e-3);
    }

    [Fact]
    public void A_likelihood_without_a_peak_has_no_best_fit()
    {
        Observation[][] records =
        [
            [Observation.Survivor(5, 3)],
            [Observation.Failure(5), Observation.Survivor(4, 3)],
            [Observation.FoundFailed(0, 5, 2), Observation.Survivor(5, 3)],
        ];
        Assert.All(records, seen => Assert.Null(new LifePosterior(seen, [], new(), new()).BestFitLife()));
    }

    [Fact]
    public void Records_without_any_time_lived_need_a_handbook()
    {
        Observation[] records =
        [
            Observation.FoundFailed(0, 5),
            Observation.Survivor(0, 3),
            Observation.Survivor(2, 1, 2),
        ];
        FirstSpan[] spans = [new(0, Failed: true)];
        var refusal = Assert.Throws<NotComputableException>(() => new LifePosterior(records, spans, new(), new()));
        Assert.Equal("priorMeanLife", refusal.Input);

        // With nothing else, the rate is exponential, with its median at ln 2 times the handbook's.
        var handbook = new LifePosterior([], [], new() { MeanLife = 100, Shape = 1 }, new());
        Close.Relatively(100 / Math.Log(2), handbook.MeanLife().Median, 1e-3);
    }

    [Fact]
    public void A_mature_unit_s_survival_is_found_up_to_where_its_hazard_overflows()
    {
        for (var logHazard = 60.0; logHazard < 709.78; logHazard += logHazard < 708 ? 1 : 0.01)
        {
            Close.Relatively(-Math.Exp(logHazard), new MatureSurvival(0.3).Log(logHazard), 1e-12);
        }
    }

    [Fact]
    public void Thousands_of_different_inspections_are_binned_without_loss()
    {
        var random = new Random(5);
        double[] times = [.. Enumerable.Range(0, 3000).Select(_ => 0.5 + random.NextDouble())];
        var records = new SortedRecords(
            [.. times.Select(time => Observation.FoundFailed(time / 2, time))],
            [.. times.Select(time => (time, false, 1L, (double?)null))],
            new(new())
        );

        // At shape 1 an unknown age makes no difference.
        var rate = 0.8 / times.Max();
        var direct = times.Sum(time => Math.Log(Math.Exp(-rate * time / 2) - Math.Exp(-rate * time)) - (rate * time));
        Close.Relatively(direct, new RateLikelihood(records, 1, new(new())).Log(Math.Log(0.8)), 2e-7);
    }

    [Fact]
    public void A_mature_fleet_lasts_as_the_incomplete_gamma_function_says()
    {
        foreach (var seed in Enumerable.Range(0, 300))
        {
            var random = new Random(seed);
            var shape = random.LogUniform(0.1, 100);
            var table = new MatureTable(shape);
            for (var i = 0; i < 4; i++)
            {
                var hazard = random.LogUniform(1e-4, 30);
                var expected = Math.Log(SpecialFunctions.GammaUpperRegularized(1 / shape, hazard));
                Close.To(expected, table.Exact.Log(Math.Log(hazard)), 1e-9, seed);
                Close.To(expected, table.Log(Math.Log(hazard)), 1e-9, seed);
            }
        }
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.3)]
    [InlineData(1)]
    [InlineData(20)]
    [InlineData(100)]
    public void The_table_of_a_mature_fleet_keeps_the_digits_of_rare_failures_on_and_past_its_panels(double shape)
    {
        var table = new MatureTable(shape);
        for (var logHazard = -60.0; logHazard < 12; logHazard += 1.0 / 32)
        {
            Close.Relatively(table.Exact.Log(logHazard), table.Log(logHazard), 1e-9, logHazard);
        }
    }

    /// <summary>Each node's weight is taken to lie half on either side of it.</summary>
    private static double QuantileOf((double Shape, double Weight)[] nodes, double share)
    {
        var (below, previous) = (0.0, (Shape: nodes[0].Shape, Share: 0.0));
        foreach (var (shape, weight) in nodes)
        {
            var here = below + (weight / 2);
            if (here >= share)
            {
                return double.Lerp(previous.Shape, shape, (share - previous.Share) / (here - previous.Share));
            }

            (below, previous) = (below + weight, (shape, here));
        }

        return previous.Shape;
    }
}
