namespace SparesApi.Domain;

/// <summary>The inputs are valid, but no answer of the promised accuracy exists or can be reached.</summary>
public class NotComputableException : Exception
{
    internal NotComputableException(string input, string message)
        : base(message) => Input = input;

    /// <summary>The input to change, in camelCase, such as <c>horizon</c>.</summary>
    public string Input { get; }
}
