"""Pictures of totals: curves, comparisons and extreme points."""
