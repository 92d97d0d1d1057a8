"""Pictures of bases, and of the steps of a lesson."""
