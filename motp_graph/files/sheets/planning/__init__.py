"""A planner's tables, turned into the stated tables: rate cards, periods and rows of orders."""
