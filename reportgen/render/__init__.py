"""From results to documents: templates, themes, numbering, figures, HTML and PDF."""
