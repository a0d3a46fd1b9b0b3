"""Figures and tables as sections describe them, and the pieces that sections share."""
