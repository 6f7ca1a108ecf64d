"""The `pension-explorer` command."""

from pension_core.cli.running import main

__all__ = ["main"]
