namespace SparesApi.Domain.Fitting;

/// <summary>The laws that can be fitted, and the parameters that a fit reports, in their order.</summary>
public enum LifetimeFamily
{
    /// <summary>mean.</summary>
    Exponential,

    /// <summary>shape, scale.</summary>
    Weibull,

    /// <summary>shape, scale.</summary>
    Gamma,

    /// <summary>mu, sigma.</summary>
    Lognormal,

    /// <summary>mean, standardDeviation.</summary>
    Normal,
}
