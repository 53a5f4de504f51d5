using SparesApi.Domain.Lifetimes;
using SparesApi.Domain.Records;
using SparesApi.Domain.Records.Counts;
using SparesApi.Domain.Records.Prediction;
using SparesApi.Domain.Renewal;

namespace SparesApi.Domain.Tests.Records;

/// <summary>The quick count under one life, against the exact engine.</summary>
public class FleetModelTests
{
    [Fact]
    public void One_cohort_of_any_shape_age_and_horizon_has_the_exact_tail()
    {
        foreach (var seed in Enumerable.Range(0, 150))
        {
            var random = new Random(seed);
            var (shape, horizon) = (random.LogUniform(0.3, 20), random.LogUniform(0.01, 100));
            var age = seed % 5 == 0 ? 0 : Math.Pow(random.LogUniform(1e-4, 30), 1 / shape);
            var plant = new Plant([], [], [new(age, (long)random.LogUniform(1, 1e4), seed % 4 == 0)], horizon);
            AssertClose(BruteForce.Count(plant, shape, 1), Quick(plant.Fleet, shape, fineness: 2), seed);
        }
    }

    [Theory]
    [InlineData(61, 1e4)]
    [InlineData(100, 1e4)]
    [InlineData(100, 1e9)]
    public void Units_watched_for_so_long_that_their_hazard_overflows_fail_at_once(double shape, double watched)
    {
        var count = Quick(InstalledFleet.Of([new(watched, 5, AgeUnknown: true)], 0.3), shape, fineness: 0);
        Close.To(5, count.Cumulants.Mean, 1e-9);
        Close.To(1, count.Exceeds(4).Value, 1e-9);
        Close.To(0, count.Exceeds(5).Value, 1e-9);
    }

    [Theory]
    [InlineData(0.4, 0.01)]
    [InlineData(0.8, 3)]
    [InlineData(2, 0.1)]
    [InlineData(9, 0.3)]
    [InlineData(15, 4)]
    public void Hundreds_of_ages_merge_into_a_few_cohorts_with_the_same_tail(double shape, double horizon)
    {
        var random = new Random(3);
        double[] ages = [.. Enumerable.Range(0, 400).Select(_ => 1.1 * Math.Pow(random.NextDouble(), 2))];
        var fleet = InstalledFleet.Of(ages.Select(age => new UnitGroup(age, 1)), horizon);
        var exact = Demand.OfAges(Lifetime.Weibull(shape, 1), horizon, ages).Failures();
        AssertClose(exact, Quick(fleet, shape, fineness: 1), shape);
        var cohorts = new List<AgeCohort>();
        Cohorts.Merge(fleet.Stretches[0].Known, shape, Math.Min(1, horizon), 0.25, cohorts);
        Assert.InRange(cohorts.Count, 10, 150);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(1)]
    [InlineData(1.0000000001)]
    [InlineData(2.5)]
    public void Block_replacement_has_the_exact_tail_and_parts(double horizon)
    {
        var exact = Demand.OfBlockReplacement(Lifetime.Weibull(2, 1), horizon, 30, 0.5);
        var fleet = InstalledFleet.OfBlockReplacement(30, horizon, 0.5);
        Assert.Equal(exact.PreventiveSpares, fleet.PreventiveSpares);
        AssertClose(exact.Failures(), Quick(fleet, 2, fineness: 0), horizon);
    }

    [Theory]
    [InlineData(0.6)]
    [InlineData(3)]
    public void Past_the_table_the_cumulants_grow_as_the_exact_ones_do(double shape)
    {
        var exact = Cumulants.Of(Demand.OfOneAge(Lifetime.Weibull(shape, 1), 3000).Failures());
        var quick = Quick(InstalledFleet.Of([new(0, 1)], 3000), shape, fineness: 0).Cumulants;
        Close.Relatively(exact.Mean, quick.Mean, 1e-8);
        Close.Relatively(exact.Variance, quick.Variance, 1e-6);
        Close.Relatively(exact.Third, quick.Third, 1e-3);
        Close.Relatively(exact.Fourth, quick.Fourth, 1e-2);
    }

    private static FleetCount Quick(InstalledFleet fleet, double shape, int fineness) =>
        new FleetModel(
            fleet.Stretches,
            new(RenewalTable.Unshared(shape), 0, 0, RateSpread: 0),
            fineness,
            new(new(new()))
        ).At(0);

    private static void AssertClose(CountDistribution exact, FleetCount quick, object context)
    {
        Close.Relatively(exact.Mean, quick.Cumulants.Mean, 1e-4, context);
        foreach (var target in new[] { 0.5, 0.05, 1e-4 })
        {
            var stock = Math.Max(0, exact.SmallestStock(target) - 1);
            var (risk, error) = quick.Exceeds(stock);
            var allowed = error + (1e-3 * Math.Max(risk, 1e-4));
            Assert.True(
                Math.Abs(risk - exact.Exceeds(stock)) <= allowed,
                $"{context}: {risk}, not {exact.Exceeds(stock)}"
            );
            Assert.InRange(error, 0, 0.005 * Math.Max(risk, 1e-4));
            Close.To(exact.ExpectedShortage(stock) * 1e4, quick.Shortage(stock) * 1e4, 0.005, context);
        }
    }
}
