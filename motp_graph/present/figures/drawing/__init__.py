"""What the pictures share: the canvas, labels, arcs, marks and maps."""
