"""Random but valid column tables."""

from hypothesis import assume
from hypothesis import strategies as st

from cfttui.codes.registry import STANDARDS
from cfttui.model.errors import InputError
from cfttui.storage.catalogs import find_catalog
from tests.support import DATA, FILLED_CODES, read


def tenths(least, most):
    return st.integers(round(least * 10), round(most * 10)).map(lambda n: n / 10)


def valid(table):
    """The column, or no example if its bars do not fit."""
    try:
        return read(table)
    except InputError:
        assume(False)


@st.composite
def loads(draw, force=3000, moment=150, most=3):
    def ends():
        return st.one_of(tenths(-moment, moment), st.lists(tenths(-moment, moment), min_size=2, max_size=2))

    optional = {
        "Mx_kNm": ends(),
        "My_kNm": ends(),
        "Vx_kN": tenths(-force / 4, force / 4),
        "Vy_kN": tenths(0, force / 3),
    }
    load = st.fixed_dictionaries({"N_kN": tenths(-force / 3, force)}, optional=optional)
    return draw(st.lists(load, min_size=1, max_size=most))


def lengths():
    restrained = st.one_of(st.just(0), tenths(0.5, 9))
    optional = {"Lx_m": restrained, "Ly_m": restrained, "kx": tenths(0.5, 2.1), "ky": tenths(0.5, 2.1)}
    optional["moments"] = st.sampled_from(["first-order", "second-order"])
    return st.fixed_dictionaries({"length_m": tenths(0.5, 9)}, optional=optional)


@st.composite
def filled_tables(draw, codes=FILLED_CODES):
    catalog = draw(st.sampled_from(["br", "eu"]))
    section = draw(st.sampled_from([tube for tube in find_catalog(catalog, DATA).tubes if tube.b >= 100]))
    section = section.turned() if draw(st.booleans()) else section
    layout = (
        {"count": st.sampled_from([4, 6, 8, 12])}
        if section.circular
        else dict.fromkeys(("along_b", "along_h"), st.integers(2, 4))
    )
    optional = {
        "bars": st.fixed_dictionaries({**layout, "diameter_mm": st.sampled_from([8, 12.5, 20, 32])}),
        "cover_mm": tenths(20, 45),
        "Ec_MPa": st.integers(20_000, 40_000),
        "aggregate": st.sampled_from(["basalt", "sandstone"]),
        "creep_coefficient": tenths(0, 3),
        "eccentric_load": st.booleans(),
        "partial_factors": st.fixed_dictionaries({"steel": tenths(1, 1.3)}),
        "connection": st.fixed_dictionaries(
            {"V_kN": tenths(1, 500), "M_kNm": tenths(0, 50), "on": st.sampled_from(["steel", "concrete"])}
        ),
    }
    materials = {
        "code": st.sampled_from(codes),
        "fy_MPa": st.sampled_from([235, 350, 420, 500]),
        "fck_MPa": st.integers(20, 90),
    }
    return {
        "catalog": catalog,
        "section": str(section),
        **draw(st.fixed_dictionaries(materials, optional=optional)),
        **draw(lengths()),
        "loads": draw(loads(force=draw(st.sampled_from([300, 3000])), moment=draw(st.sampled_from([3, 150])))),
    }


def grid_of_bars(along_b=(2, 3, 4)):
    sizes = st.sampled_from([10, 16, 25])
    return st.fixed_dictionaries(
        {"along_b": st.sampled_from(along_b), "along_h": st.integers(2, 4), "diameter_mm": sizes}
    )


@st.composite
def tube_names(draw, thinnest=150):
    shape, h, b = draw(st.sampled_from(["CHS", "SHS", "RHS"])), draw(st.integers(200, 600)), draw(st.integers(200, 600))
    t = round(max(h, b * (shape == "RHS")) / draw(st.integers(15, thinnest)), 1)
    return f"RHS {h}x{b}x{t}" if shape == "RHS" else f"{shape} {h}x{t}"


@st.composite
def plates(draw, thinnest_web=60):
    d, bf = draw(st.integers(250, 500)), draw(st.integers(220, 350))
    return d, bf, round(d / draw(st.integers(20, thinnest_web)), 1), round(bf / draw(st.integers(10, 50)), 1)


def name_of(sizes):
    return "I " + "x".join(map(str, sizes))


def one_compressive_load():
    moment = st.one_of(tenths(0, 200), st.lists(tenths(-200, 200), min_size=2, max_size=2))
    return st.tuples(
        st.fixed_dictionaries({"N_kN": tenths(0, 4000)}, optional={"Mx_kNm": moment, "My_kNm": moment})
    ).map(list)


@st.composite
def composite_tables(draw, for_reference=False):
    """Every composite type and code but those of `filled_tables`."""
    standard = draw(st.sampled_from([s for s in STANDARDS[3:] if s.reads("fy_MPa") and s.reads("fck_MPa")]))
    d, bf, *_ = sizes = draw(plates())
    if standard.type == "filled":
        table = {"section": draw(tube_names())}
        ring = st.fixed_dictionaries({"count": st.sampled_from([4, 8]), "diameter_mm": st.just(16)})
        table |= draw(
            st.fixed_dictionaries({}, optional={"bars": ring if "CHS" in table["section"] else grid_of_bars()})
        )
    elif standard.type == "tube-with-core":
        table = {"section": f"CHS {draw(st.integers(660, 800))}x14", "core": name_of(sizes)}
    elif standard.type == "encased":
        most = 1 if for_reference else 2
        outline = [
            d + draw(st.integers(120, round(0.6 * d * most))),
            bf + draw(st.integers(120, round(0.8 * bf * most))),
        ]
        table = {"section": name_of(sizes), "outline_mm": outline, "bars": draw(grid_of_bars())}
    else:
        table = {"section": name_of(sizes), "bars": draw(grid_of_bars(along_b=[2]))}
    optional = {"stability_method": st.just("effective-length"), "permanent_fraction": tenths(0, 1)}
    if standard.interaction_models:
        optional["interaction_model"] = st.sampled_from(standard.interaction_models)
    if not for_reference:
        optional["connection"] = st.just({"V_kN": 300, "M_kNm": 5, "bearing_area_mm2": 9000})
    materials = {"fy_MPa": st.sampled_from([250, 345, 410]), "fck_MPa": st.integers(21, 80)}
    table |= {
        "type": standard.type,
        "code": standard.edition.name,
        **draw(st.fixed_dictionaries(materials, optional=optional)),
    }
    return table | draw(lengths()) | {"loads": draw(one_compressive_load() if for_reference else loads(force=5000))}


@st.composite
def steel_tables(draw, for_reference=False):
    rolled = st.sampled_from([shape.name for shape in find_catalog("br", DATA).i_shapes])
    given = {
        "code": st.sampled_from(["NBR8800:2008", "NBR8800:2024"]),
        "section": st.one_of(rolled, plates(thinnest_web=170).map(name_of), tube_names(thinnest=130)),
        "fy_MPa": st.sampled_from([250, 345, 415]),
    }
    optional = {"Lz_m": tenths(0.5, 9), "kz": tenths(0.5, 2), "Cb": tenths(1, 2), "Lb_m": st.sampled_from([0, 2, 9])}
    table = {"type": "steel", **draw(st.fixed_dictionaries(given, optional=optional)), **draw(lengths())}
    if for_reference and table["section"].startswith("RHS"):
        table.setdefault("Lb_m", 12)
    return table | {"loads": draw(loads(force=1500, moment=80, most=1 if for_reference else 3))}


@st.composite
def concrete_tables(draw):
    h, b = draw(st.integers(16, 70)), draw(st.integers(16, 50))
    bars = {
        "along_b": draw(st.integers(2, b // 8)),
        "along_h": draw(st.integers(2, h // 8)),
        "diameter_mm": draw(st.sampled_from([12.5, 16, 25])),
    }
    optional = {"second_order_method": st.just("curvature")}
    table = draw(st.fixed_dictionaries({"fck_MPa": st.integers(25, 50)}, optional=optional))
    table |= {"type": "concrete", "code": "NBR6118:2014", "section": f"RECT {10 * h}x{10 * b}", "bars": bars}
    return table | draw(lengths()) | {"loads": draw(loads(force=2000, moment=80, most=3))}


def any_tables():
    return st.one_of(filled_tables(), composite_tables(), steel_tables(), concrete_tables())
