"""A generated building: the same one for the same arguments."""

import random

CODES = (("NBR8800:2008", "br", 350), ("NBR16239:2013", "br", 350), ("EN1994-1-1:2004", "eu", 355))


def building(columns: int, loads: int, bars: str = "none", method: str = "exact") -> str:
    """Columns of 150 to 5000 kN, with biaxial bending and some uplift, over all three shapes."""
    chance = random.Random(1)
    lines = ["format = 1", "", "[defaults]", f'search = {{ method = "{method}", bars = "{bars}" }}']
    for number in range(columns):
        code, catalog, fy = CODES[number % len(CODES)]
        force = 150 * (5000 / 150) ** chance.random()
        lines += ["", "[[column]]", f'name = "C{number + 1}"', f'code = "{code}"', f'catalog = "{catalog}"']
        lines += [f"fy_MPa = {fy}", f"length_m = {chance.uniform(2.8, 6):.2f}", 'section = "SHS 300x12.5"']
        lines += ["fck_MPa = 30", "loads = ["]
        for load in range(loads):
            N = force * (chance.uniform(-0.15, 0) if chance.random() < 0.04 else chance.uniform(0.4, 1))
            bottom, top, My = (force * chance.uniform(-0.05, 0.05) for _ in range(3))
            moments = f"Mx_kNm = [{bottom:.1f}, {top:.1f}], My_kNm = {My / 2:.1f}"
            lines.append(f'  {{ name = "U{load + 1}", N_kN = {N:.0f}, {moments} }},')
        lines.append("]")
    return "\n".join(lines) + "\n"


def tower(storeys: int, lines: int, bars: str = "none", rules: str = "") -> str:
    """Of filled tubes under 13 combinations, with a splice every third storey unless the `rules` give others."""
    chance = random.Random(2)
    names = [f"L{floor + 1}" for floor in range(storeys)]
    listed = ", ".join(f'{{ name = "{name}", height_m = {3.3 if floor else 4.5} }}' for floor, name in enumerate(names))
    text = ["format = 1", "", "[building]", f"storeys = [{listed}]", rules]
    text += [] if "splices" in rules else [f"splices = {names[3::3]}"]
    text += ["", "[defaults]", 'code = "NBR8800:2008"', "fy_MPa = 350", f'search = {{ bars = "{bars}" }}']
    for line in range(lines):
        # Corner, edge and inner columns. The heaviest takes some 5,500 kN at its foot.
        a_floor = 5000 / storeys * chance.choice((0.3, 0.55, 0.55, 1)) * chance.uniform(0.85, 1.1)
        arms = chance.uniform(0.01, 0.06), chance.uniform(0.005, 0.04)
        for floor, name in enumerate(names):
            text += ["", "[[column]]", f'name = "{name}/C{line + 1}"', f'line = "C{line + 1}"', f'storey = "{name}"']
            text.append("loads = [")
            for load in range(13):
                N = a_floor * (storeys - floor) * (chance.uniform(0.55, 0.97) if load else 1)
                wind = 0.012 * a_floor * (storeys - floor) * chance.uniform(-1, 1) * bool(load)
                Mx, My = (400 * arm + wind * (load % 2 == axis) for axis, arm in enumerate(arms))
                moments = f"Mx_kNm = [{Mx:.1f}, {-0.8 * Mx:.1f}], My_kNm = [{My:.1f}, {-0.8 * My:.1f}]"
                text.append(f'  {{ name = "U{load + 1}", N_kN = {N:.0f}, {moments} }},')
            text.append("]")
    return "\n".join(text) + "\n"
