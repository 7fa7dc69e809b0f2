"""A pack's expressions as a standard would print them, for one record or in general."""
