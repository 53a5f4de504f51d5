using SparesApi.Allocation;
using SparesApi.Fitting;
using SparesApi.Hosting;
using SparesApi.OpenApi;
using SparesApi.Renewal;
using SparesApi.Repairables;
using SparesApi.Replenishment;
using SparesApi.Routing;
using SparesApi.Sizing;

if (CommandLine.Answer(args) is { } text)
{
    Console.WriteLine(text);
    return 0;
}

WarmUp.Start();
var builder = WebApplication.CreateSlimBuilder(new WebApplicationOptions { Args = args, ContentRootPath = AppContext.BaseDirectory });
if (Settings.Read(builder.Configuration, Console.Error) is not { } settings)
{
    return 2;
}

builder.AddServer(settings);
builder.AddRequestLog();
builder.AddTelemetry();
builder.Services.AddOpenApiDocument();

var app = builder.Build();
app.UsePathBase(settings.PathBase);
app.UseRequestLog();
app.UseProblemAnswers();
app.UseApiKeys(settings.ApiKeys);
app.UseSwaggerPages(settings.PathBase);
app.UseRouting();

app.MapHealth();
app.MapPrometheusScrapingEndpoint();

var routes = new RouteTable(app);
routes.MapSizing();
routes.MapRenewal();
routes.MapRepairables();
routes.MapReplenishment();
routes.MapFitting();
routes.MapAllocation();

return await app.ServeAsync();
