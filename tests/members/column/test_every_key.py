"""No key is silently without effect: under each standard it moves a result, or the result says that it cannot."""

from functools import cache

import pytest

import cfttui
from cfttui.codes.registry import COLUMN_KEYS, STANDARDS
from cfttui.members.column.kind import COLUMN
from cfttui.model.errors import InputError
from cfttui.model.keys import Table, keys_of
from cfttui.model.kinds import Many, bare
from cfttui.model.prices import Rates
from cfttui.search.bounds import bounds_of
from tests.support import EN, NBR, check, column, optimum, read, write_project
from tests.support import table as plain_table
from tests.typical import DESIGNS, base, changed, checked, every_standard

LABELS = {"name", "group", "line", "storey", "loads.name", "actions.name"}
# Each of these makes another column altogether, and has tests of its own.
IDENTITY = {"type", "code", "section", "bars.count", "bars.along_b", "bars.along_h"}

OTHER_VALUES = {
    "count": 3,
    "catalog": "eu",
    "corner_radii_mm": [25, 15],
    "outline_mm": [520, 520],
    "core": "W150x22.5",
    "grade": "A36",
    "fy_MPa": 300,
    "fu_MPa": 360,
    "fck_MPa": 40,
    "bars.diameter_mm": 12.5,
    "cover_mm": 35,
    "stirrups.diameter_mm": 10,
    "stirrups.spacing_mm": 70,
    "fs_MPa": 400,
    "length_m": 5.5,
    "Lx_m": 6,
    "Ly_m": 6,
    "Lz_m": 14,
    "kx": 1.2,
    "ky": 1.2,
    "kz": 2.8,
    "Lb_m": 14,
    "Cb": 2,
    "moments": "second-order",
    "Ec_MPa": 15_000,
    "Ea_MPa": 190_000,
    "G_MPa": 70_000,
    "aggregate": "sandstone",
    "sway_class": "medium",
    "stability_method": "effective-length",
    "creep_coefficient": 3,
    "permanent_fraction": 0.1,
    "eccentric_load": True,
    "exposure": "III",
    "second_order_method": "curvature",
    "section_model": "two-layers",
    "minimum_moment": False,
    "bar_model": "area-only",
    "stirrup_hooks_mm": 50,
    "partial_factors.steel": 1.3,
    "partial_factors.concrete": 1.7,
    "partial_factors.bars": 1.3,
    "connection.V_kN": 400,
    "connection.M_kNm": 30,
    "connection.on": "concrete",
    "connection.bearing_area_mm2": 5000,
    "properties.r_mm": 5,
    "loads.N_kN": 900,
    "loads.Mx_kNm": 120,
    "loads.My_kNm": 60,
    "loads.Vx_kN": 90,
    "loads.Vy_kN": 150,
    "actions.N_kN": 400,
    "actions.Mx_kNm": 60,
    "actions.My_kNm": 40,
    "actions.Vx_kN": 90,
    "actions.Vy_kN": 150,
    "actions.kind": "permanent",
    "actions.gamma": 1.9,
    "actions.psi0": 1,
    "actions.reversible": True,
}
OF_SEARCH = {
    "method": "ga",
    "objective": "carbon",
    "shapes": ["RHS"],
    "fck_MPa": [30, 35],
    "h_mm": [300, 400],
    "b_mm": [300, 400],
    "t_mm": [8, 12],
    "step_mm": 50,
    "keep": ["h"],
    "bars": "optional",
    "bar_diameters_mm": [20],
    "even_bars": False,
    "least_core_mm": 200,
    "max_utilization": 0.8,
    "seed": 5,
    "population": 10,
    "generations": 5,
}
PROPERTIES = [
    f"properties.{name}" for name in keys_of(bare(keys_of(COLUMN_KEYS)["properties"].kind).of) if name != "r_mm"
]


def dotted(table=COLUMN_KEYS, prefix=""):
    for key in keys_of(table).values():
        kind = bare(key.kind)
        kind = kind.item if isinstance(kind, Many) else kind
        yield from dotted(kind.of, f"{key.name}.") if isinstance(kind, Table) else [prefix + key.name]


WALKED = [*OTHER_VALUES, *PROPERTIES, "interaction_model"]


def test_the_walk_takes_in_every_key():
    assert set(dotted()) == {*WALKED, *LABELS, *IDENTITY, *(f"search.{name}" for name in OF_SEARCH)}


def bases(standard):
    """Between them, they are bent, stretched, slender and stocky, by loads and by actions."""
    loads = [{"N_kN": 600, "Mx_kNm": [70, 50], "My_kNm": [10, 8]}, {"N_kN": -300, "Mx_kNm": 5}]
    actions = [
        {"kind": "live", "N_kN": 100, "Mx_kNm": [-10, -8]},
        {"kind": "permanent", "N_kN": 400, "Mx_kNm": [30, 25], "My_kNm": [5, 4]},
        {"kind": "wind", "N_kN": 200, "Mx_kNm": [20, 15]},
    ]
    for design in DESIGNS[standard.type]:
        table = base(standard, design)
        yield table | {"loads": loads}
        yield table | {"actions": actions}
        yield table | {"length_m": 14, "loads": [{"N_kN": 300, "Mx_kNm": 30}]}
        yield table | {"length_m": 12, "Ly_m": 2, "loads": [{"N_kN": 300}]}
        yield table | {"length_m": 9, "Lx_m": 0, "Ly_m": 0, "loads": [{"N_kN": 300, "Mx_kNm": 30}]}


def a_little_less(section, name):
    """Than an I section's own, since a figure far from that is refused."""
    if section.shape != "I":
        return 100
    listed = section.listed
    own = {"rx_cm": (listed.Ix_cm4 / listed.A_cm2) ** 0.5, "ry_cm": (listed.Iy_cm4 / listed.A_cm2) ** 0.5}
    return 0.8 * (own.get(name) or getattr(listed, name))


def before_and_after(table, name, standard):
    """None where the table has no place for the key."""
    outer, _, inner = name.partition(".")
    if name == "interaction_model":
        return table, table | {name: standard.interaction_models[-1] if standard.interaction_models else "I"}
    if name in PROPERTIES:
        return table, table | {outer: {inner: a_little_less(read(table).section, inner)}}
    value = OTHER_VALUES[name]
    if outer in ("loads", "actions"):
        rows = table.get(outer)
        return rows and (table, table | {outer: [rows[0] | {inner: value}, *rows[1:]]})
    if outer == "bars" and standard.type != "steel" and "bars" not in table:
        return None
    start = {"connection": {"V_kN": 200}, "stirrups": {"diameter_mm": 8, "spacing_mm": 100}}.get(outer, {})
    start = {"count": 6, "diameter_mm": 16} if outer == "bars" and "bars" not in table else table.get(outer, start)
    if not inner:
        return table, changed(table, {name: value} | ({"fy_MPa": None} if name == "grade" else {}))
    return changed(table, {outer: start or None}), table | {outer: start | {inner: value}}


def outcome(result):
    return [(c.id, round(c.ratio, 9)) for c in result.checks], result.values, result.cost, result.count


@cache
def fate(standard, name):
    """ "moves", "warns", "refused" or "silent": the best over the standard's columns."""
    found = "silent"
    for table in bases(standard):
        try:
            before, after = map(checked, before_and_after(table, name, standard) or (table, table))
        except InputError:
            found = "refused" if found == "silent" else found
            continue
        if outcome(before) != outcome(after):
            assert not any(told.startswith(f"{name} has no effect") for told in after.warnings)
            return "moves"
        words = (name, name.partition(".")[0], "moment" * (name == "connection.M_kNm") or name)
        if any(word in told for word in words for told in after.warnings):
            return "warns"
    return found


@every_standard
def test_each_key_moves_a_result_or_warns(standard):
    assert [name for name in WALKED if fate(standard, name) == "silent"] == []


def test_each_key_moves_the_result_of_some_column():
    assert [name for name in WALKED if not any(fate(standard, name) == "moves" for standard in STANDARDS)] == []


@every_standard
def test_each_key_of_a_search_reaches_it_or_warns(standard):
    table = next(bases(standard))
    for name, value in OF_SEARCH.items():
        before, after = read(table), read(table | {"search": {name: value}})
        is_told = any(f"search.{name} has no effect" in str(remark) for remark in after.remarks)
        differs = COLUMN.job([before], Rates()).fingerprint != COLUMN.job([after], Rates()).fingerprint
        assert differs or is_told, name


@pytest.mark.parametrize(
    ("keys", "told"),
    [
        ({"code": EN, "Ea_ksi": 29_000}, "Ea_ksi has no effect under EN"),
        ({"cover_in": 2}, "cover_in has no effect without bars"),
        ({"fs_MPa": 400}, "fs_MPa has no effect without bars"),
        ({"partial_factors": {"bars": 1.2}}, "partial_factors.bars has no effect without bars"),
        ({"corner_radii_mm": [20, 10]}, "corner_radii_mm has no effect on CHS"),
        ({"aggregate": "basalt", "Ec_MPa": 25_000}, "aggregate has no effect beside Ec_MPa"),
        ({"kx": 2, "Lx_m": 0}, "kx has no effect beside Lx = 0"),
        ({"type": "steel", "fck_MPa": None, "Cb": 1.5}, "Cb has no effect on CHS"),
        ({"connection": {"V_kN": 9, "bearing_area_in2": 9}}, "connection.bearing_area_in2 has no effect under NBR"),
        ({"search": {"step_mm": 50}}, "search.step_mm has no effect"),
        ({"search": {"shapes": ["I"]}}, "search.shapes has no effect"),
        ({"search": {"keep": ["t"], "t_mm": [5, 8]}}, "search.t_mm has no effect beside search.keep"),
        ({"type": "concrete", "code": "NBR6118:2014", "section": "RECT 400x400", "kx": 0.7}, "kx below 1 has no"),
        ({"actions": [{"name": "G", "kind": "permanent", "N_kN": 900, "psi0": 0.5}]}, "psi0 of action G has no"),
        ({"actions": [{"name": "Q", "kind": "live", "N_kN": 900, "psi0": 0.5}]}, "psi0 of action Q has no"),
    ],
)
def test_a_key_that_cannot_apply_says_so_as_it_was_spelled(keys, told):
    assert any(warning.startswith(told) for warning in check(**keys).warnings)


@every_standard
def test_an_ordinary_column_has_no_remark(standard):
    assert not any(read(table).remarks for table in bases(standard))


def test_keys_for_bars_apply_once_a_search_may_add_some():
    subject = column(code=NBR, cover_mm=40, fs_MPa=400, search={"bars": "optional"})
    assert bounds_of([subject]).with_bars and not subject.remarks


def test_a_default_that_suits_no_column_is_told_once(tmp_path):
    def warnings(*codes):
        columns = (plain_table(name=str(number), code=code) for number, code in enumerate(codes))
        project = cfttui.load(write_project(tmp_path, *columns, defaults={"creep_coefficient": 2}))
        return [result.warnings for result in cfttui.check(project)]

    assert warnings(NBR, NBR) == [["creep_coefficient in [defaults] has no effect on any column."], []]
    assert warnings(NBR, EN) == [[], []]


def test_a_winner_is_not_told_of_keys_that_were_idle_on_the_old_section():
    keys = {"type": "steel", "fck_MPa": None, "section": "SHS 200x6.4", "Cb": 2, "search": {"shapes": ["I"]}}
    keys |= {"length_m": 6, "loads": [{"N_kN": 50, "Mx_kNm": 200}]}
    assert any("Cb has no effect" in warning for warning in check(**keys).warnings)
    assert not any("no effect" in warning for warning in optimum(column(**keys)).result.warnings)
