"""What everything else uses: errors, limits, numbers, symbols and messages."""
