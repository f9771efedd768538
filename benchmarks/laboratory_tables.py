"""The tables of laboratory tests in docs/validation.md."""

import math
import statistics
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, product

import evidence
from laboratory import CODES, KNOWLES, MATSUI, SHAPES, Outcome, Specimen, Study, outcome

NBR_8800, NBR_16239, EUROCODE = "NBR8800:2008", "NBR16239:2013", "EN1994-1-1:2004"
KINDS = tuple(map(", ".join, product(SHAPES, ("axial", "eccentric"))))
SLENDERNESS_BANDS = (0, 0.5, 0.75, 1, math.inf)
STUB_DEPTHS = 4
"""A stub is at most this many depths long."""


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (headings, ["---"] * len(headings), *rows))


def spread(ratios: Sequence[float]) -> str:
    """Mean / coefficient of variation / share below 1."""
    if not ratios:
        return "–"
    mean, below = statistics.fmean(ratios), sum(ratio < 1 for ratio in ratios) / len(ratios)
    variation = f"{statistics.stdev(ratios) / mean:.2f}" if len(ratios) > 1 else "–"
    return f"{mean:.2f} / {variation} / {100 * below:.1f} %"


def extent(ratios: Sequence[float]) -> str:
    """Least to greatest, and how many are below 1."""
    return f"{min(ratios):.2f} to {max(ratios):.2f}; {sum(ratio < 1 for ratio in ratios)} below 1"


def groups(outcomes: Sequence[Outcome]) -> Iterator[tuple[tuple[str, str], list[Outcome]]]:
    """By code, then by shape and kind of loading."""
    for name in product(CODES, KINDS):
        if group := [o for o in outcomes if (o.code, o.specimen.kind) == name]:
            yield name, group


def sound(outcomes: Sequence[Outcome]) -> list[Outcome]:
    return [o for o in outcomes if not o.specimen.doubtful]


def specimens(outcomes: Sequence[Outcome]) -> list[Specimen]:
    return [o.specimen for o in outcomes if o.code == CODES[0]]


def counts(found: Study) -> str:
    used = specimens(found.outcomes)
    doubtful = Counter(specimen.series for specimen in used if specimen.doubtful)
    rows = [
        ("In the table", found.rows),
        *((f"Left out: {reason}", count) for reason, count in found.left_out.most_common()),
        ("Used", len(used)),
        ("Of those, from cubes", sum(specimen.from_cube for specimen in used)),
        *((f"Of those, doubtful: {series}", count) for series, count in doubtful.items()),
    ]
    return table(("Tests", "Count"), ((name, str(count)) for name, count in rows))


def overview(outcomes: Sequence[Outcome]) -> str:
    """In scope and with partial factors. The doubtful series get a second row, filled in where they add a test."""

    def cell(group: Sequence[Outcome]) -> str:
        return f"{spread([o.design for o in group])} ({len(group)})" if group else "–"

    grouped, rows = dict(groups([o for o in outcomes if o.in_scope])), []
    for code in CODES:
        by_kind = [grouped.get((code, kind), []) for kind in KINDS]
        rows.append((code, "out", *(cell(sound(group)) for group in by_kind)))
        rows.append(("", "in", *("same" if sound(group) == group else cell(group) for group in by_kind)))
    return table(("Code", "Doubtful series", *map(str.capitalize, KINDS)), rows)


def beyond_the_overview(outcomes: Sequence[Outcome]) -> str:
    """In scope without partial factors; outside the scope with them and without."""
    rows = []
    for name, group in groups(outcomes):
        inside, outside = [o.nominal for o in group if o.in_scope], [o for o in group if not o.in_scope]
        spreads = spread([o.design for o in outside]), spread([o.nominal for o in outside])
        rows.append((*name, spread(inside), str(len(outside)), *spreads))
    return table(("Code", "Tubes", "In scope, without factors", "Tests outside", "With factors", "Without"), rows)


def shortfalls(outcomes: Sequence[Outcome]) -> str:
    """The series of every test below 1, in scope and with partial factors."""
    rows = []
    for name, group in groups([o for o in outcomes if o.in_scope]):
        by_series: dict[str, list[str]] = {}
        for o in sorted((o for o in group if o.design < 1), key=lambda o: o.design):
            by_series.setdefault(o.specimen.series, []).append(f"{o.design:.{2 if o.design < 0.995 else 3}f}")
        if by_series:
            rows.append((*name, "; ".join(f"{title}: {', '.join(ratios)}" for title, ratios in by_series.items())))
    return table(("Code", "Tubes", "Ratios below 1, by series"), rows)


def by_slenderness(outcomes: Sequence[Outcome]) -> str:
    """Eccentric tests, by NBR 16239's λ and scope. The other codes are given for the same tests."""
    codes = (NBR_16239, EUROCODE, NBR_8800)
    by_code = ([o for o in outcomes if o.code == code and o.specimen.loading == "eccentric"] for code in codes)
    tests = [(evidence.slenderness(test[0]), test) for test in zip(*by_code, strict=True)]

    def cell(ratios: Sequence[float]) -> str:
        return f"{statistics.fmean(ratios):.2f} / {min(ratios):.2f} / {sum(ratio < 1 for ratio in ratios)}"

    rows = []
    for shape, in_scope, (low, high) in product(SHAPES, (True, False), pairwise(SLENDERNESS_BANDS)):
        band = [
            t for lam, t in tests if low <= lam < high and (t[0].specimen.shape, t[0].in_scope) == (shape, in_scope)
        ]
        if band:
            name = shape, "in" if in_scope else "outside", f"{low} to {high}" if high < math.inf else f"{low} or more"
            rows.append((*name, str(len(band)), *(cell([o.design for o in of]) for of in zip(*band, strict=True))))
    return table(("Tubes", "Scope", "λ", "Tests", *codes), rows)


def cube_factors(outcomes: Sequence[Outcome]) -> str:
    """The mean ratio of the cube tests at each factor, against that of the other tests."""

    def loading(specimen: Specimen) -> str:
        if specimen.loading == "eccentric":
            return "eccentric"
        return "axial, stub" if specimen.length_mm <= STUB_DEPTHS * specimen.size_mm[0] else "axial, longer"

    rows = []
    for code, load, shape in product((NBR_8800, EUROCODE), ("axial, stub", "axial, longer", "eccentric"), SHAPES):
        group = [o for o in outcomes if (o.code, o.specimen.shape) == (code, shape) and loading(o.specimen) == load]
        others = [o.nominal for o in group if not o.specimen.from_cube]
        cubes = [ratios for o in group if o.specimen.from_cube and (ratios := evidence.at_cube_factors(o))]
        if others and cubes:
            wanted = statistics.geometric_mean(others)
            means = [statistics.geometric_mean(ratios) for ratios in zip(*cubes, strict=True)]
            sizes, figures = f"{len(others)}, {len(cubes)}", (f"{mean:.2f}" for mean in (wanted, *means))
            rows.append((code, f"{shape}, {load}", sizes, *figures, evidence.matching_factor(means, wanted)))
    tried = (f"Cubes × {factor:.2f}" for factor in evidence.TRIED_FACTORS)
    return table(("Code", "Tubes", "Tests: others, cubes", "Others", *tried, "Factor that matches"), rows)


def empty_tubes(outcomes: Sequence[Outcome]) -> str:
    """Knowles and Park's eccentric tests, against the steel alone and against NBR 16239 with its factors."""
    doubtful = [o for o in outcomes if o.code == NBR_16239 and o.specimen.doubtful and o.specimen.series == KNOWLES]
    rows = []
    for (_, kind), group in groups(doubtful):
        ratios = ([o.specimen.N_kN / load for load in evidence.empty_tube_kN(o.specimen)] for o in group)
        rows.append((kind, str(len(group)), *map(extent, zip(*ratios, strict=True)), extent([o.design for o in group])))
    return table(("Tubes", "Tests", "Empty tube, first yield", "Empty tube, fully plastic", NBR_16239), rows)


def other_record(outcomes: Sequence[Outcome]) -> str:
    """Matsui and Tsuda's round tubes with partial factors, as the table has them and with the other wall and fy."""
    rows = []
    for name, group in groups([o for o in outcomes if o.specimen.doubtful and o.specimen.series == MATSUI]):
        other = [outcome(evidence.as_compiled_elsewhere(o.specimen), o.code).design for o in group]
        rows.append((*name, str(len(group)), extent([o.design for o in group]), extent(other)))
    return table(("Code", "Tubes", "Tests", "As in the database", "With the other figures"), rows)


def above_euler(outcomes: Sequence[Outcome]) -> str:
    """The series with a test at more than 1.5 times its elastic buckling load."""
    by_series: dict[str, list[float]] = {}
    for specimen in specimens(outcomes):
        if (ratio := evidence.over_euler(specimen)) > 1.5:
            by_series.setdefault(specimen.series, []).append(ratio)
    rows = ((series, str(len(ratios)), f"{max(ratios):.1f}") for series, ratios in by_series.items())
    return table(("Series", "Tests above 1.5 times the buckling load", "Greatest multiple"), rows)


def separate_check(outcomes: Sequence[Outcome]) -> str:
    gaps = [abs(evidence.separate_ratio(o) - 1) for o in outcomes if o.in_scope and o.design < 1]
    return (
        f"For the {len(gaps)} ratios below 1 in scope, doubtful ones included, the separate calculations in\n"
        f"`tests/reference/` give a utilisation of 1 at the predicted load, within {100 * max(gaps, default=0):.2f} %."
    )


def laboratory_parts(found: Study) -> dict[str, str]:
    every, trusted = found.outcomes, sound(found.outcomes)
    return {
        "overview": overview(every),
        "not from cubes": overview([o for o in every if not o.specimen.from_cube]),
        "counts": counts(found),
        "shortfalls": shortfalls(trusted),
        "separate check": separate_check(every),
        "slenderness": by_slenderness(trusted),
        "cube factors": cube_factors(trusted),
        "empty tubes": empty_tubes(every),
        "other record": other_record(every),
        "above Euler": above_euler(every),
        "beyond the overview": beyond_the_overview(trusted),
    }
