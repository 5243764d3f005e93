"""The capstone."""

__all__: list[str] = []
