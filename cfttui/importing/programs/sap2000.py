"""SAP2000: Element Forces - Frames, with lengths from Connectivity - Frame."""

from cfttui.importing.headings import Field, Layout
from cfttui.importing.programs import csi

_FRAME = Field(("Frame",))


class Sap2000(csi.Csi):
    name = "SAP2000"
    layout = Layout({"member": _FRAME, **csi.FIELDS}, ("member", "case", "N"), csi.REQUIRED, csi.UNUSED)
    lengths = Layout(
        {"member": _FRAME, "joint": Field(("JointI",)), "length": csi.LENGTH}, ("member", "joint", "length")
    )
