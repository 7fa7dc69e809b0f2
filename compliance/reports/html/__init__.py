"""Pages that are one file each, need no network, and print on A4."""
