"""Loads from the force tables of analysis programs, and from the engineer's own."""

from cfttui.importing.options import ImportOptions
from cfttui.importing.plan import ImportPlan, plan_import

__all__ = ["ImportOptions", "ImportPlan", "plan_import"]
