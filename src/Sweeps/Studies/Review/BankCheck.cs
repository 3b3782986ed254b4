using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Studies.Review;

/// <summary>How a bank that was built to a minimal match does on fresh injections.</summary>
internal readonly record struct BankCheck(double MinimalMatch, int Templates, long Injections, long Under)
{
    /// <summary>The share of the injections that should reach the minimal match.</summary>
    public const double Goal = 0.99;

    /// <summary>The standard deviations of a normal distribution that hold 95% of it.</summary>
    private const double Z = 1.959963984540054;

    public double Covered => 1 - (double)Under / Injections;

    public bool IsReached => Covered >= Goal;

    /// <summary>Wilson's 95% interval for the share that is covered. It holds even where none or few are missed.</summary>
    public (double Low, double High) Interval
    {
        get
        {
            var (middle, half) = (Injections - Under + Z * Z / 2, Z * Math.Sqrt(Under * Covered + Z * Z / 4));
            return (Math.Max(0, (middle - half) / (Injections + Z * Z)), Math.Min(1, (middle + half) / (Injections + Z * Z)));
        }
    }

    /// <summary>The columns that it adds to review.csv.</summary>
    public Column<ReviewRow>[] Columns
    {
        get
        {
            var check = this;
            return
            [
                new("templates", _ => check.Templates),
                new("min_match", _ => check.MinimalMatch),
                new("coverage", _ => check.Covered),
                new("coverage_low", _ => check.Interval.Low),
                new("coverage_high", _ => check.Interval.High),
                new("goal_reached", null, _ => check.IsReached ? "true" : "false"),
            ];
        }
    }

    public BankCheck With(double ff) => this with { Injections = Injections + 1, Under = Under + (ff < MinimalMatch ? 1 : 0) };
}
