"""The method itself, in any dimension."""
