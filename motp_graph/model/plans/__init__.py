"""A plan, what each unit of it scores, its stock and its bottlenecks."""
