"""The site spec: typed models, loading, and errors with file and line."""
