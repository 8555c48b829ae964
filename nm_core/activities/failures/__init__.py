"""The lessons of When it fails. Whatever they say about a run is worked out from that run."""
