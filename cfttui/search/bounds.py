"""A `search` table resolved against its column: what is left to choose from."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache, reduce

from cfttui.codes.checks import STIRRUP_LEGS, Ratio
from cfttui.codes.registry import standard_for
from cfttui.model.catalog import Catalog
from cfttui.model.column import Column
from cfttui.model.design import SIZES, Design
from cfttui.model.search import Range
from cfttui.model.shapes import Section
from cfttui.model.surroundings import Surroundings, fits_among, piece_of
from cfttui.sections.concrete import SIDES_MM
from cfttui.sections.encased import in_casings
from cfttui.sections.families import FAMILIES
from cfttui.sections.filled import is_too_narrow

ONE_SIDED = ("CHS", "SHS")
ANY_SIZE = (0.0, float("inf"))


@dataclass(frozen=True)
class SearchBounds:
    """A held variable is a range of one value."""

    type: str
    objective: str
    shapes: frozenset[str]
    h: Range
    b: Range
    t: Range
    fck: Range
    step: float
    held: frozenset[str]
    held_section: Section | None
    held_outline: Design | None
    """The present one, when it is held whole: it need not be in the catalogue."""
    with_bars: bool
    without_bars: bool
    bar_diameters: frozenset[float]
    even_bars: bool
    least_core: float
    """0 where it does not apply."""
    products: Catalog = field(repr=False)
    also: tuple[Design, ...] = field(default=(), repr=False)
    """Outlines that the building has, to try beside the catalogue's."""
    shortlist: tuple[Design, ...] | None = field(default=None, repr=False)
    """The only outlines to try."""
    surroundings: tuple[Surroundings, ...] = field(default=(), repr=False)
    """Those of its columns that confine a design. The ranges hold what they can of them."""

    def range_of(self, size: str, shape: str) -> Range:
        """A CHS or SHS has one side: `h_mm` bounds it, and holding either h or b holds it."""
        if shape not in ONE_SIDED or size == "t":
            return {"h": self.h, "b": self.b, "t": self.t}[size]
        if "b" not in self.held:
            return self.h
        return _overlap(self.h, self.b) if "h" in self.held else self.b

    def binding(self, ratios: Iterable[Ratio]) -> list[Ratio]:
        """Good practice binds a search too, but for tubes with no limit on concreting, and legs in a held section."""
        if FAMILIES[self.type].is_filled and not self.least_core:
            return [ratio for ratio in ratios if ratio.check.kind != "advice"]
        return [ratio for ratio in ratios if not (self.held_outline and ratio.check.id == STIRRUP_LEGS.id)]

    def allows(self, design: Design) -> bool:
        section = design.section
        ranges = (self.range_of(size, section.shape) for size in SIZES)
        return (
            section.shape in self.shapes
            and self.held_section in (None, section)
            and all(least <= size <= most for (least, most), size in zip(ranges, design.sizes, strict=True))
            and self.fits_in_building(design)
        )

    def fits_in_building(self, design: Design) -> bool:
        return all(fits_among(around, design) for around in self.surroundings)


def bounds_of(group: Sequence[Column]) -> SearchBounds:
    """What every column of a group allows."""
    # An Ec belongs to the fck beside it. Of several, the highest class is at least as stiff as any of them says.
    held_by_Ec = max((column.fck_MPa for column in group if column.Ec_holds_fck and column.fck_MPa), default=None)
    bounds = reduce(_common, (_own_bounds(column, held_by_Ec) for column in group))
    confining = (column.surroundings for column in group if column.surroundings and not column.surroundings.is_open)
    return reduce(_confined, confining, bounds)


def bars_wanted(column: Column) -> str:
    """none, optional or required."""
    family = FAMILIES[column.type]
    if family.needs_bars:
        return "required"
    if not family.has_concrete:
        return "none"
    return column.search.bars or ("required" if column.bars else "none")


def _holds_outline(section: Section, keep: set[str]) -> bool:
    sides = keep & {"h", "b"}
    holds_sides = len(sides) >= (1 if section.shape in ONE_SIDED else 2)
    return "section" in keep or (holds_sides and ("t" in keep or not section.t))


def _own_bounds(column: Column, held_by_Ec: float | None) -> SearchBounds:
    search, family, present = column.search, FAMILIES[column.type], column.design
    keep = {*search.keep, "fck"} if column.Ec_holds_fck else set(search.keep)
    held_fck = held_by_Ec if column.Ec_holds_fck else None
    if "fck" in search.keep:
        held_fck = column.fck_MPa

    def size_range(size: str) -> Range:
        if present and size in keep:
            return (present.sizes[SIZES.index(size)],) * 2
        return getattr(search, f"{size}_mm") or ANY_SIZE

    held = present if present and _holds_outline(present.section, keep) else None
    bars = bars_wanted(column)
    # One who holds a narrow tube has chosen it: its result warns, and its concrete can still be searched.
    is_chosen = held is not None and is_too_narrow(held.section, search.least_core_mm, bars == "required")
    return SearchBounds(
        type=column.type,
        objective=search.objective,
        # Shapes that are all another type's were inherited, and are not meant for this one.
        shapes=frozenset(set(search.shapes) & set(family.shapes) or family.shapes),
        h=size_range("h"),
        b=size_range("b"),
        t=size_range("t"),
        fck=(held_fck, held_fck) if held_fck else search.fck_MPa,
        step=search.step_mm,
        held=frozenset(keep),
        held_section=present.section if present and "section" in keep else None,
        held_outline=replace(held, fck_MPa=None, bars=None, stirrups=None) if held else None,
        with_bars=bars != "none",
        without_bars=bars != "required",
        bar_diameters=frozenset(search.bar_diameters_mm or standard_for(column).bar_diameters),
        even_bars=search.even_bars,
        least_core=search.least_core_mm if family.is_filled and not is_chosen else 0.0,
        products=column.products,
    )


def _confined(bounds: SearchBounds, around: Surroundings) -> SearchBounds:
    """With the rest of a building as it is."""
    family, held = FAMILIES[bounds.type], around.lift_design
    free = SIDES_MM if family.cast_to_size and not (held or bounds.held_section) else ANY_SIZE
    h, b = (free if own == ANY_SIZE else own for own in (bounds.h, bounds.b))
    bounds = replace(
        bounds,
        shapes=frozenset(shape for shape in bounds.shapes if around.shapes <= {shape}),
        h=_overlap(h, around.side_range(0)),
        b=_overlap(b, around.side_range(1)),
        surroundings=(*bounds.surroundings, around),
    )
    if family.has_concrete:
        bounds = with_classes_in(bounds, around.class_range)
    if held and held.section.shape not in family.shapes:
        return replace(bounds, shapes=frozenset())
    bounds = offering(bounds, filter(None, (around.below, around.above, *sorted(around.stock or (), key=str))))
    if not held:
        return bounds
    bounds, own = holding(bounds, held), around.now.outline
    return offering(bounds, [own]) if own and own.outline_mm and piece_of(own) == piece_of(held) else bounds


def _as_its_outlines(bounds: SearchBounds, other: Design) -> list[Design]:
    """Those in which a column of this type can have another's section. The other's typed properties stay its own."""
    if other.section.shape not in FAMILIES[bounds.type].shapes:
        return []
    plain = Design(other.section, corner_radii_mm=other.corner_radii_mm)
    if bounds.type == "encased":
        its_casing = [replace(plain, outline_mm=other.outline_mm)] if other.outline_mm else []
        return [*in_casings(other.section, bounds.products), *its_casing]
    if bounds.type == "tube-with-core":
        return [replace(plain, core=other.core)] if other.core else []
    return [plain]


def offering(bounds: SearchBounds, outlines: Iterable[Design]) -> SearchBounds:
    """Those of other columns, if its catalogue lacks them."""
    suitable = [own for outline in outlines for own in _as_its_outlines(bounds, outline)]
    stocked = _stocked(bounds.type, bounds.products) if suitable else frozenset()
    more = [outline for outline in suitable if outline not in stocked]
    return replace(bounds, also=tuple(dict.fromkeys((*bounds.also, *more)))) if more else bounds


@lru_cache(maxsize=16)
def _stocked(column_type: str, products: Catalog) -> frozenset[Design]:
    return frozenset(FAMILIES[column_type].stocked(products))


def holding(bounds: SearchBounds, outline: Design) -> SearchBounds:
    """To the section of its lift. Like a column's own that it keeps, that need not be in the catalogue."""
    if bounds.held_section or outline.section.shape not in FAMILIES[bounds.type].shapes:
        return bounds
    bounds = replace(bounds, held_section=outline.section)
    if bounds.type == "encased":  # a casing can change within a lift
        return offering(bounds, [outline])
    own = bounds.held_outline
    if own and piece_of(own) == piece_of(outline):
        return replace(bounds, held_section=own.section)
    return replace(bounds, held_outline=next(iter(_as_its_outlines(bounds, outline)), own))


def with_classes_in(bounds: SearchBounds, fck: Range) -> SearchBounds:
    """A single class is held, so it need not be on the price list."""
    held = bounds.held | {"fck"} if fck[0] == fck[1] else bounds.held
    return replace(bounds, fck=_overlap(bounds.fck, fck), held=held)


def _common(one: SearchBounds, other: SearchBounds) -> SearchBounds:
    with_bars, without_bars = one.with_bars and other.with_bars, one.without_bars and other.without_bars
    holding = [bounds for bounds in (one, other) if bounds.held_outline]
    hold_two_sections = len({_steel_of(bounds.held_outline) for bounds in (one, other) if bounds.held_outline}) > 1
    return replace(
        one,
        shapes=frozenset() if hold_two_sections else one.shapes & other.shapes,
        h=_overlap(one.h, other.h),
        b=_overlap(one.b, other.b),
        t=_overlap(one.t, other.t),
        fck=_overlap(one.fck, other.fck),
        step=max(one.step, other.step),
        held=one.held | other.held,
        held_section=one.held_section or other.held_section,
        held_outline=one.held_outline or other.held_outline,
        # Where one member has bars and another has none, both are tried.
        with_bars=with_bars or not without_bars,
        without_bars=without_bars or not with_bars,
        bar_diameters=one.bar_diameters & other.bar_diameters,
        even_bars=one.even_bars or other.even_bars,
        least_core=max(bounds.least_core for bounds in holding or (one, other)),
    )


def _steel_of(held: Design) -> object:
    """All of a held outline that a search cannot change."""
    return held.section.product, held.section.h, held.corner_radii_mm, held.properties


def _overlap(one: Range, other: Range) -> Range:
    return max(one[0], other[0]), min(one[1], other[1])
