"""Check building columns, and find the cheapest ones that pass.

    project = cfttui.load("job.toml")
    cfttui.apply(project, cfttui.optimize(project))
    cfttui.save(project)

The names in `__all__` are kept from release to release. Everything else is internal.
"""

TYPE_CHECKING = False  # nothing is imported yet: under `python -m`, the current folder is still on the path

if TYPE_CHECKING:
    from typing import Any

    from cfttui.api import InputError, apply, check, check_building, edit, load, optimize, save

__all__ = ["InputError", "apply", "check", "check_building", "edit", "load", "optimize", "save"]


def __getattr__(name: str) -> "Any":
    """Imports on first use, so that `cfttui --help` does not wait for NumPy."""
    if name not in __all__:
        raise AttributeError(f"module 'cfttui' has no attribute {name!r}")
    from cfttui import api

    return getattr(api, name)


def __dir__() -> list[str]:
    return __all__
