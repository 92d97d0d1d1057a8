"""Pictures of a plan's shipments, and of what differs between two plans."""
