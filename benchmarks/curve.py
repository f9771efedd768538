"""An N–M curve against structuralcodes' fibre method: pip install '.[benchmarks]'; python benchmarks/curve.py"""

from pathlib import Path

from common import heading, show, timed
from shapely import Point
from structuralcodes.geometry import SurfaceGeometry
from structuralcodes.materials.basic import ElasticPlasticMaterial
from structuralcodes.materials.concrete import ConcreteEC2_2004
from structuralcodes.sections import GenericSection

from cfttui.members.column.boundary import LEVELS, Tracer, polygon
from cfttui.storage.project_file import ProjectFile

PROJECT = b"""format = 1
[[column]]
name = "P1"
code = "EN1994-1-1:2004"
section = "CHS 323.8x12.5"
fy_MPa = 355
fck_MPa = 30
length_m = 4
loads = [{ N_kN = 2000, Mx_kNm = 132 }]
"""
(COLUMN,) = ProjectFile(Path("tube.toml"), PROJECT).columns


def section() -> None:
    polygon(COLUMN, "x")


def boundary() -> None:
    Tracer(COLUMN, COLUMN.loads[0]).axial_and_moment("x")


def fibres() -> None:
    outline, core = Point(0, 0).buffer(323.8 / 2), Point(0, 0).buffer(323.8 / 2 - 12.5)
    steel = ElasticPlasticMaterial(E=210_000, fy=355, density=7850, eps_su=0.05)
    geometry = SurfaceGeometry(core, ConcreteEC2_2004(fck=30)) + SurfaceGeometry(outline - core, steel)
    GenericSection(geometry, integrator="fiber").section_calculator.calculate_nm_interaction_domain(num=LEVELS)


if __name__ == "__main__":
    heading()
    theirs = min(timed(fibres)[0] for _ in range(15))
    for what, work in (("the section's N–M polygon", section), ("the member's traced boundary", boundary)):
        own = min(timed(work)[0] for _ in range(15))
        detail = f"{1e3 * theirs:.1f} ms for {LEVELS} points against {1e3 * own:.2f} ms, each from the sizes"
        show(f"Fibre method over {what}", theirs / own, detail, least=20)
