"""The Learn page: prose in chapters/, and a live figure for each chapter."""
