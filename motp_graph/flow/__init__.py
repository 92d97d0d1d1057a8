"""The flow network, its spanning trees, pricing, and the certificate. Nothing here prints."""
