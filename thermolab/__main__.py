"""`python -m thermolab` is the `thermolab` command."""

from .cli import main

main()
