"""Case files: a model, and perhaps a panel's settings, as TOML that a person can read and edit."""

from .case import Case
from .disk import load, save
from .reading import parse_case
from .writing import case_text

__all__ = ["Case", "case_text", "load", "parse_case", "save"]
