"""The programs whose tables are read. Another one is a module here and a line in PROGRAMS."""

from cfttui.importing.programs.csi import Etabs, Sap2000
from cfttui.importing.programs.own import Own
from cfttui.importing.programs.program import Program
from cfttui.importing.programs.robot import Robot
from cfttui.importing.programs.staad import Staad

PROGRAMS: tuple[type[Program], ...] = (Etabs, Sap2000, Staad, Robot, Own)
