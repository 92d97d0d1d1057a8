"""The solvers that the rules for a plan ask: at some weights, or under limits."""
