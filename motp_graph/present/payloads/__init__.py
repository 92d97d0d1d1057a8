"""Results as JSON. The keys are part of the public interface."""
