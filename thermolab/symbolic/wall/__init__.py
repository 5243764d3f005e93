"""Walls: `formulas` holds the algebra."""
