"""The pages Race and Many starts."""
