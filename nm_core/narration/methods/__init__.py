"""The words for each method. `nm_core.narration.narrator` has what they all share."""
