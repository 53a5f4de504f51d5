namespace SparesApi.Routing;

/// <summary>What a warning is about. Later releases may add codes.</summary>
internal static class WarningCodes
{
    public const string NegativeLifeMass = "negativeLifeMass";
    public const string NormalTruncated = "normalTruncated";
    public const string TargetMissed = "targetMissed";
    public const string HighShortageRisk = "highShortageRisk";
    public const string ShortHorizon = "shortHorizon";
    public const string RiskUnderstated = "riskUnderstated";
    public const string StatesOmitted = "statesOmitted";
    public const string DistributionOmitted = "distributionOmitted";
    public const string FewFailures = "fewFailures";
    public const string NotFitted = "notFitted";
    public const string SurvivalOmitted = "survivalOmitted";
    public const string NotProvedOptimal = "notProvedOptimal";
}

/// <summary>Something to know before relying on an answer.</summary>
/// <param name="Code">A stable name to act on, such as `targetMissed`. Later releases may add codes.</param>
/// <param name="Message">The same for a person.</param>
internal sealed record Warning(string Code, string Message);
