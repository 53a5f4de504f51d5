using System.Text.Json.Nodes;

namespace SparesApi.Tests.Features.Records;

/// <summary>
/// Made-up logs and life records, with the figures that the last release gave for them. The promised accuracy alone
/// would let a quicker method move every figure.
/// </summary>
public class ReleasedRecordsTests
{
    private static readonly Dictionary<string, JsonNode> Recorded = JsonNode
        .Parse(File.ReadAllText(Service.PathOf("tests/SparesApi.Tests/Reference/released-records.json")))!
        .AsArray()
        .ToDictionary(item => (string)item!["name"]!, item => item!);

    public static TheoryData<string> Names => [.. Recorded.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task Without_drift_a_forecast_keeps_its_figures(string name)
    {
        var released = Recorded[name];
        var reply = await Service.Shared.PostAsync((string)released["route"]!, released["request"]!.ToJsonString());
        var answer = reply.Ok()["parts"]?[0] ?? reply.Json;
        Assert.All(released["figures"]!.AsObject(), figure =>
        {
            var (expected, actual) = ((double?)figure.Value ?? double.NaN, (double?)answer[figure.Key] ?? double.NaN);
            Assert.Equal(expected, actual, double.IsNaN(expected) ? 0 : 1e-7 * expected);
        });
    }
}
