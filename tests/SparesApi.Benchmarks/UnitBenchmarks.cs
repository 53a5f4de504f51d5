using BenchmarkDotNet.Attributes;
using SparesApi.Domain;

namespace SparesApi.Benchmarks;

/// <summary>One unit's uncached count distribution.</summary>
[MemoryDiagnoser]
public class UnitBenchmarks
{
    public static IEnumerable<UnitCase> Cases => UnitCase.All;

    [Benchmark]
    [ArgumentsSource(nameof(Cases))]
    public CountDistribution Unit(UnitCase unit) => unit.Compute();
}
