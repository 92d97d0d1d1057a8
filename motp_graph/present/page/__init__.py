"""The page for exploring a curve: one HTML file that works offline."""
