using BenchmarkDotNet.Running;
using SparesApi.Benchmarks;

if (args is ["countr"])
{
    CountrComparison.Run();
}
else
{
    BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args);
}
