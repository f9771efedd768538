"""Where a beam's page is simpler than a frame's."""

from cfttui.codes.nbr6118 import beams
from cfttui.members.frame import tables
from cfttui.members.frame.drawings import DIAGRAMS, along_members, beam_drawing
from cfttui.members.frame.page import FramePage
from cfttui.members.page import Basis
from cfttui.model.beam import Beam
from cfttui.model.keys import to_raw
from cfttui.model.notice import notice
from cfttui.model.structure import SIZING_KEYS
from cfttui.model.units import unit
from cfttui.pages import headings
from cfttui.pages.blocks import Block, Checks, CrossSection
from cfttui.pages.chart import Chart, Series
from cfttui.pages.grid import Cell, Heading, Json


class BeamPage(FramePage):
    def cells(self) -> dict[Heading, Cell]:
        assert isinstance(self.result.member, Beam)
        return super().cells() | {headings.LENGTH: self.result.member.span_m}

    def _checks_of_parts(self) -> list[Block]:
        return [Checks(self.result.checks, where="")]

    def chart(self, view: str, load: str | None) -> Chart:
        """A graph along the span. Like a frame's, it has moments on the stretched side."""
        (values,), title = along_members(self._analysis, view, load or self.usual_load, self.units)
        length, size = unit("m", self.units), unit(DIAGRAMS[view], self.units)
        x = (self._analysis.x[0] / length.size).tolist()
        series = Series("", x, [0] * len(x), "guide"), Series("", x, tables.tidy(values / size.size), "main")
        notes = (notice("Sagging is positive, and drawn downwards: on the stretched side."),) if view == "M" else ()
        labels = f"x ({length.label})", f"{title.values[0]} ({size.label})"
        return Chart(title, *labels, series, notes, y_down=view == "M")

    def section(self) -> list[Block]:
        bars = tables.bars(self.result).without("part")
        return [CrossSection(beam_drawing(part.beams), bars) for part in self.result.parts if part.beams]

    def basis(self) -> Basis:
        return super().basis()._replace(covers="beams", assumptions=beams.ASSUMPTIONS, not_checked=beams.NOT_CHECKED)

    def _design_as_json(self) -> Json:
        given = to_raw(self.result.parts[0].part) if self.result.parts else {}
        return {name: given.get(name) for name in SIZING_KEYS}
