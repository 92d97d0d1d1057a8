"""Where places go in a picture or on a page."""
