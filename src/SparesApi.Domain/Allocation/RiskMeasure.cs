namespace SparesApi.Domain.Allocation;

/// <summary>How the risks of independent parts make one figure.</summary>
public enum RiskMeasure
{
    /// <summary>The probability that any part runs out.</summary>
    ShortageProbability,

    /// <summary>The expected backorders, summed.</summary>
    ExpectedBackorders,
}
