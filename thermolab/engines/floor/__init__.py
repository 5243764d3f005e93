"""The heated floor."""

__all__: list[str] = []
