"""My and Mcr of filled tubes whose walls are not compact (I3.4b), by strips. Bars are left out."""

import numpy as np

from cfttui.maths.arrays import Array, Index, Value, take
from cfttui.sections.tubes import Tubes

STRIPS = 40
"""In each half of the section."""
HALVINGS = 22


def elastic_moment(tubes: Tubes, axis: str, rows: Index, fy: Value, fc: Value, compression: Value | None) -> Array:
    """Concrete rises to 0.7 f'c. It is worked out for some rows only, and is 0 in the others.

    Without `compression` this is My: steel reaches fy in compression, and the same slope goes on in tension,
    up to fy. With it this is Mcr: steel reaches that stress in compression, and fy at the tension face.
    """
    moments = np.zeros(len(tubes.circular))
    if not rows.size:
        return moments
    tube = take(tubes, rows) if rows.size < moments.size else tubes
    top = fy if compression is None else compression
    fy, fc, top = (np.broadcast_to(np.asarray(stress), moments.shape)[rows] for stress in (fy, fc, top))
    half, t = np.asarray(tube.depth.about(axis)) / 2, np.asarray(tube.t)

    edges = np.vstack([np.linspace(0, 1, STRIPS)[:, None] * (half - t), half])
    whole, core = (np.diff(band.area, axis=0) / 2 for band in tube.bands(axis, edges))
    middles = (edges[1:] + edges[:-1]) / 2
    steel, concrete = (np.vstack([areas, areas]) for areas in (whole - core, core))
    y = np.vstack([middles, -middles])
    # The specification takes a flat flange at the stress of its outer face.
    stressed_at = np.where((np.abs(y) > half - t) & ~tube.circular, np.sign(y) * half, y)

    def forces(neutral: Array) -> Value:
        above = (stressed_at - neutral) / (half - neutral)
        below = np.maximum(above, -1) if compression is None else (stressed_at - neutral) / (half + neutral)
        in_concrete = 0.7 * fc * np.maximum(y - neutral, 0) / (half - t - neutral)
        return steel * np.where(above > 0, top * above, fy * below) + concrete * in_concrete

    neutral, step = np.zeros_like(half), half - t
    for _ in range(HALVINGS):
        step = step / 2
        neutral = neutral + np.where(forces(neutral).sum(axis=0) > 0, step, -step)
    moments[rows] = (forces(neutral) * (y - neutral)).sum(axis=0)
    return moments
