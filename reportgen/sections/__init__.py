"""The analyses. Each folder has `analysis.py` (study → result) and `exhibits.py` (result → figures, tables)."""
