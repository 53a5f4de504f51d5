namespace SparesApi.Domain.Allocation;

/// <summary>A part that competes for the budget.</summary>
/// <param name="Demand">Its failures over the horizon, or its number in repair.</param>
/// <param name="UnitCost">The price of one, above 0.</param>
/// <param name="OnHand">The stock already owned, which is free.</param>
/// <param name="PreventiveSpares">Parts that must be had in any case; they come first out of the stock on hand.</param>
public sealed record StockedPart(CountDistribution Demand, double UnitCost, long OnHand = 0, long PreventiveSpares = 0);
