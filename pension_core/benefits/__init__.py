"""From a benefit formula and its members to cost rates and cross-subsidies."""
