using FluentValidation;
using SparesApi.Charts;
using SparesApi.Computing;
using SparesApi.Domain.Renewal;
using SparesApi.Hosting;
using SparesApi.Requests;
using SparesApi.Routing;

namespace SparesApi.Renewal;

/// <summary>A life and the times at which to evaluate its renewal function: `times`, or `horizon` and `points`.</summary>
internal sealed record FunctionRequest
{
    /// <summary>The life of one unit.</summary>
    public required LifetimeRequest Lifetime { get; init; }

    /// <summary>Up to 2,000 times, each at least 0, in any order.</summary>
    public double[]? Times { get; init; }

    /// <summary>The last of evenly spaced times from 0; above 0.</summary>
    public double? Horizon { get; init; }

    /// <summary>How many evenly spaced times; 2 to 2,000, default 101.</summary>
    public long? Points { get; init; }
}

/// <summary>One new unit and its replacements, up to a time.</summary>
/// <param name="Time">The time.</param>
/// <param name="ExpectedFailures">The renewal function.</param>
/// <param name="Variance">The variance of the number of failures.</param>
/// <param name="RenewalRate">Failures per unit of time at that moment; null where it is infinite.</param>
/// <param name="Asymptote">time / mean + (cv² − 1) / 2.</param>
internal sealed record FunctionRow(double Time, double ExpectedFailures, double Variance, double? RenewalRate, double Asymptote);

/// <summary>The renewal function.</summary>
/// <param name="Points">One row for each time.</param>
/// <param name="Warnings">Usually empty.</param>
internal sealed record FunctionAnswer(IReadOnlyList<FunctionRow> Points, IReadOnlyList<Warning> Warnings);

internal sealed class FunctionCalculation(Limits limits) : ICalculation<FunctionRequest, FunctionAnswer>, ICharted<FunctionRequest, FunctionAnswer>
{
    public RouteText Text { get; } = new(
        "/v1/renewal/function",
        "renewalFunction",
        RenewalRoutes.Tag,
        "Expected failures of one unit over time",
        "The renewal function of one new unit, with its variance, its rate and the straight line that it approaches.",
        """{"lifetime": {"distribution": "weibull", "shape": 5.005, "mean": 6834}, "horizon": 25000, "points": 51}""");

    public IValidator<FunctionRequest> Rules => field ??= new FunctionRules(limits);

    public string FieldFor(string input, FunctionRequest request) => input is "horizon" or "points" && request.Times is not null ? "times" : input;

    public async ValueTask<FunctionAnswer> AnswerAsync(FunctionRequest request, IComputer computer, CancellationToken cancellation)
    {
        var life = request.Lifetime.ToDomain();
        var times = request.Times ?? RenewalRoutes.EvenTimes(request.Horizon.GetValueOrDefault(), request.Points, limits.MaxPoints);
        var points = await computer.RunAsync(budget => RenewalFunction.At(life, times, budget), cancellation);
        return new(
            [.. points.Select(point => new FunctionRow(point.Time, point.ExpectedFailures, point.Variance, double.IsFinite(point.Rate) ? point.Rate : null, point.Asymptote))],
            [.. LifetimeRequest.NegativeLives(1 - life.Survival(0))]);
    }

    public ValueTask<Chart> DrawAsync(FunctionRequest request, FunctionAnswer answer, IComputer computer, CancellationToken cancellation)
    {
        var points = answer.Points.OrderBy(point => point.Time);
        return new(new Chart("Renewal function of one new unit", "Time", "Expected failures", [
            new("Exact", Mark.Line, points.Select(point => (point.Time, point.ExpectedFailures))),
            new("Asymptote", Mark.Dashed, points.Select(point => (point.Time, point.Asymptote)))]));
    }

    private sealed class FunctionRules : Rules<FunctionRequest>
    {
        public FunctionRules(Limits limits)
        {
            RuleFor(request => request.Lifetime).IsLifetime();
            Times(request => request.Times, limits.MaxPoints);
            Positive(request => request.Horizon);
            Count(request => request.Points, 2, limits.MaxPoints);
            ExactlyOne((nameof(FunctionRequest.Horizon), request => request.Horizon is not null), (nameof(FunctionRequest.Times), request => request.Times is not null));
            Check(request => request.Points, request => request.Points is null || request.Times is null, "This field goes with horizon. Remove it, or remove times.");
        }
    }
}
