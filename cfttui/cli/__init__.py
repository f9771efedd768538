"""The command line. A command's module is imported only when it runs."""

from cfttui.cli.root import main

__all__ = ["main"]
