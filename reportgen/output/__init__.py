"""The output folder: its files, its manifest, and replacing it safely."""
