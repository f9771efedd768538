"""What the standards for steel and composite columns do alike with the materials that a project gives."""

from collections.abc import Iterator

import numpy as np

from cfttui.maths.arrays import Value
from cfttui.maths.working import note
from cfttui.model.column import Materials
from cfttui.model.notice import Notice, notice
from cfttui.model.units import plain


def steel_strengths(materials: Materials, most_fy: float) -> tuple[Value, Value, Value]:
    """fy as given, fy as it counts, and the bars' fs."""
    given = note(materials.fy_MPa, "fy", "yield strength of the steel", "MPa")
    fs = note(materials.fs_MPa, "fs", "yield strength of the bars", "MPa")
    if materials.fy_MPa <= most_fy:
        return given, given, fs
    return given, note(np.minimum(given, most_fy), "fy,lim", "fy, capped at the standard's scope", "MPa"), fs


def modulus_to_use(by_code: Value, materials: Materials) -> Value:
    """Ec as the project gives it, if it does. One that was given for another class can only lower the code's."""
    if materials.Ec_MPa is None:
        return by_code
    return np.minimum(by_code, materials.Ec_MPa) if materials.Ec_is_borrowed else materials.Ec_MPa


def beyond_scope(symbol: str, strength: float | None, most: float) -> Iterator[Notice]:
    """For a strength that the rules cap."""
    if strength and strength > most:
        template = "{0} = {1} MPa is beyond the standard's scope: resistances use {2} MPa."
        yield notice(template, symbol, plain(round(strength, 1)), most)
