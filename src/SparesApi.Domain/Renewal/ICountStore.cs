namespace SparesApi.Domain.Renewal;

/// <summary>Keeps one unit's count distribution, the expensive part of a fleet's, for other fleets to reuse.</summary>
public interface ICountStore
{
    /// <summary>The distribution kept under an equal key, or null.</summary>
    CountDistribution? Find(object key);

    /// <summary>Offers a distribution. The store may drop it at any time.</summary>
    void Keep(object key, CountDistribution counts);
}
