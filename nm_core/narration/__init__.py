"""Events told as steps: words, mathematics with open slots, and what to draw."""
