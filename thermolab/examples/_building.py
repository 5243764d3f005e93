"""Buildings."""

__all__: list[str] = []
