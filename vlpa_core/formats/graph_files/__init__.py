"""Files that say what they are."""
