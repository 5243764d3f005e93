"""Drawings and tables, as SVG and HTML. They need no widgets, so a model can show itself anywhere."""
