"""The pages that show several runs: Compare, Race and Many starts."""
