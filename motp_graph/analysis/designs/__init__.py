"""The search among designs. HiGHS and local search propose; each design is then solved exactly."""
