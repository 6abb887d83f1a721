"""Rows of cells, whose meaning is guessed."""
