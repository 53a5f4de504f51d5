using FluentValidation;
using SparesApi.Charts;
using SparesApi.Computing;
using SparesApi.Domain.Sizing;
using SparesApi.Hosting;
using SparesApi.Renewal;
using SparesApi.Requests;
using SparesApi.Routing;

namespace SparesApi.Sizing;

/// <summary>The curves wanted. Every field has a default, and `{}` gives the paper's Figures 1 to 5.</summary>
internal sealed record NomogramRequest
{
    /// <summary>Up to 50 Weibull shapes, each above 0. Default 1, 1.2, 1.5, 2, 3, 4, 5 and 6.</summary>
    public double[]? Shapes { get; init; }

    /// <summary>Up to 20 confidences, each above 0 and at most 1 − 1e-9. Default 0.99, 0.95, 0.9, 0.75 and 0.5.</summary>
    public double[]? Confidences { get; init; }

    /// <summary>The mean life; above 0, default 1.</summary>
    public double? MeanLife { get; init; }

    /// <summary>The last time; above 0, default ten mean lives.</summary>
    public double? Horizon { get; init; }

    /// <summary>How many evenly spaced times from 0; 2 to 2,000, default 101.</summary>
    public long? Points { get; init; }
}

/// <summary>The stock for one unit up to a time.</summary>
/// <param name="Time">The horizon.</param>
/// <param name="Estimate">The asymptotic estimate, unrounded.</param>
/// <param name="ExactSpares">The smallest stock that truly gives the confidence.</param>
internal sealed record NomogramRow(double Time, double Estimate, long ExactSpares);

/// <summary>Stock against time.</summary>
/// <param name="Shape">The Weibull shape.</param>
/// <param name="Confidence">The probability that the stock suffices.</param>
/// <param name="Points">One row for each time.</param>
internal sealed record NomogramLine(double Shape, double Confidence, IEnumerable<NomogramRow> Points);

/// <summary>The data of the nomograms.</summary>
/// <param name="Curves">One for each shape and, within it, each confidence.</param>
/// <param name="Warnings">Usually empty.</param>
internal sealed record NomogramAnswer(IReadOnlyList<NomogramLine> Curves, IReadOnlyList<Warning> Warnings);

internal sealed class NomogramCalculation(Limits limits) : ICalculation<NomogramRequest, NomogramAnswer>, ICharted<NomogramRequest, NomogramAnswer>
{
    private const int MaxRowsPerPoint = 100;

    private static readonly double[] PaperShapes = [1, 1.2, 1.5, 2, 3, 4, 5, 6];
    private static readonly double[] PaperConfidences = [0.99, 0.95, 0.9, 0.75, 0.5];

    public RouteText Text { get; } = new(
        "/v1/sizing/asymptotic/nomogram",
        "asymptoticNomogram",
        SizingRoutes.Tag,
        "Nomograms of stock against time",
        "The data of Figures 1 to 8 of Nițescu, Tomuș and Pulbere: for one Weibull unit, the asymptotic estimate and the exact stock at each time. The example is Figure 6.",
        """{"shapes": [2.065], "meanLife": 2171, "horizon": 10000, "points": 41}""");

    public IValidator<NomogramRequest> Rules => field ??= new NomogramRules(limits);

    public string FieldFor(string input, NomogramRequest request) => input == "lifetime" ? "shapes" : input == "components" ? "horizon" : input;

    public async ValueTask<NomogramAnswer> AnswerAsync(NomogramRequest request, IComputer computer, CancellationToken cancellation)
    {
        var (shapes, confidences, meanLife) = (request.Shapes ?? PaperShapes, request.Confidences ?? PaperConfidences, request.MeanLife ?? 1);
        var times = RenewalRoutes.EvenTimes(request.Horizon ?? Math.Min(10 * meanLife, double.MaxValue), request.Points, limits.MaxPoints);
        if ((long)shapes.Length * confidences.Length * times.Length > (long)MaxRowsPerPoint * limits.MaxPoints)
        {
            throw new RefusalException(StatusCodes.Status422UnprocessableEntity, "points", $"The curves would hold more than {MaxRowsPerPoint * limits.MaxPoints:N0} points in all. Ask for fewer shapes, confidences or points.");
        }

        var curves = await computer.RunAsync(budget => Nomogram.Curves(shapes, confidences, meanLife, times, budget), cancellation);
        return new([.. curves.Select(curve => new NomogramLine(curve.Shape, curve.Confidence, curve.Points.Select(point => new NomogramRow(point.Time, point.Estimate, point.ExactSpares))))], []);
    }

    public ValueTask<Chart> DrawAsync(NomogramRequest request, NomogramAnswer answer, IComputer computer, CancellationToken cancellation)
    {
        // With several of both, a colour stands for a shape, and the exact steps would hide the curves.
        var (curves, first) = (answer.Curves, answer.Curves[0]);
        var shapes = curves.Select(curve => curve.Shape).Distinct().ToList();
        var isFigure = shapes.Count == 1 || shapes.Count == curves.Count;
        var series = curves.SelectMany((curve, index) =>
        {
            var colour = shapes.Count == 1 ? index : shapes.IndexOf(curve.Shape);
            var label = shapes.Count == 1 ? $"Confidence {curve.Confidence:G9}" : curve.Confidence == first.Confidence ? $"Shape {curve.Shape:G6}" : null;
            Series estimate = new(label, Mark.Line, curve.Points.Select(point => (point.Time, Math.Max(0, point.Estimate))), colour);
            return isFigure ? [estimate, new(null, Mark.Steps, curve.Points.Select(point => (point.Time, (double)point.ExactSpares)), colour)] : new[] { estimate };
        });
        var title = !isFigure ? "Asymptotic estimates: one line for each shape and confidence"
            : $"{(shapes.Count == 1 ? $"Shape {first.Shape:G6}" : $"Confidence {first.Confidence:G9}")}: estimate (lines) and exact stock (steps)";
        return new(new Chart(title, "Time", "Spares", [.. series]));
    }

    private sealed class NomogramRules : Rules<NomogramRequest>
    {
        public NomogramRules(Limits limits)
        {
            List(request => request.Shapes, 50, shape => shape > 0, "numbers above 0");
            List(request => request.Confidences, 20, IsConfidence, "probabilities above 0 and at most 1 - 1e-9");
            Positive(request => request.MeanLife);
            Positive(request => request.Horizon);
            Count(request => request.Points, 2, limits.MaxPoints);
        }
    }
}
