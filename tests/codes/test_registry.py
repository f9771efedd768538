"""What every standard must declare, and how its own keys reach a column."""

from typing import get_type_hints

import numpy as np
import pytest

from cfttui.codes.member import Forces
from cfttui.codes.registry import COLUMN_KEYS, STANDARDS, resistance_of
from cfttui.maths.arrays import take
from cfttui.members.column.check import check_column
from cfttui.model.keys import keys_of
from cfttui.model.prices import Rates
from cfttui.sections.families import sections_of
from tests.support import EN, ROOT, column, read
from tests.typical import DESIGNS, base, every_standard


@every_standard
def test_a_standard_gets_the_class_of_sections_that_it_declares(standard):
    assert isinstance(resistance_of(typical(standard, {"N_kN": 100})).section, get_type_hints(standard)["section"])


@every_standard
def test_a_project_can_give_all_that_a_standard_reads(standard):
    keys = keys_of(COLUMN_KEYS)
    assert all(keys[name].by_code for name in (*standard.keys, *keys_of(standard.options)))
    assert set(standard.interaction_models) <= set(keys["interaction_model"].kind.options)
    assert standard.reads("interaction_model") == bool(standard.interaction_models)


def test_a_column_gives_any_key_by_name():
    eurocode = column(code=EN, creep_coefficient=2).with_value("eccentric_load", True).with_value("kx", 2)
    names = ("creep_coefficient", "eccentric_load", "kx", "sway_class")
    assert [eurocode.value_of(name) for name in names] == [2, True, 2, None]


def test_columns_share_their_materials_unless_an_option_bears_on_the_section():
    assert column(sway_class="medium", interaction_model="I").materials == column().materials
    assert column(aggregate="basalt").materials != column().materials


def typical(standard, *loads, **keys):
    return read(base(standard, DESIGNS[standard.type][0]) | {"loads": list(loads), **keys})


@every_standard
def test_a_section_s_resistance_reads_no_key_that_is_member_only(standard):
    """It would see the key's default, whatever the column gives."""

    class Watched(standard.options):
        def __getattribute__(self, name):
            assert not (name in keys_of(standard.options) and keys_of(standard.options)[name].member_only), name
            return super().__getattribute__(name)

    sized = typical(standard, {"N_kN": 100})
    assert standard.resist(sections_of(sized), sized.materials._replace(options=Watched())).limits() is not None


OVERLOADS = [
    {"N_kN": 90_000},
    {"N_kN": -90_000},
    *({"N_kN": N, key: 50_000} for N in (1, 0, -1) for key in ("Mx_kNm", "My_kNm", "Vx_kN", "Vy_kN")),
]


@every_standard
def test_no_force_goes_unchecked(standard):
    light = {"N_kN": 100}
    assert check_column(typical(standard, light), Rates()).status == "pass"
    results = {str(load): check_column(typical(standard, light, load), Rates()) for load in OVERLOADS}
    assert [load for load, result in results.items() if result.utilization <= 1] == []


@every_standard
def test_a_result_gives_the_resistance_to_compression(standard):
    assert check_column(typical(standard, {"N_kN": 100}), Rates()).values["N_Rd_kN"] > 100


@pytest.mark.parametrize("standard", [each for each in STANDARDS if each.interaction_models])
def test_a_model_meant_for_another_code_leaves_the_default(standard):
    usual = typical(standard, {"N_kN": 500, "Mx_kNm": 80})
    own = standard.interaction_models
    others = [name for name in keys_of(COLUMN_KEYS)["interaction_model"].kind.options if name not in own]
    for model in (own[0], *others):
        varied = usual.with_value("interaction_model", model)
        assert check_column(varied, Rates()).checks == check_column(usual, Rates()).checks


@every_standard
def test_rows_taken_from_a_resistance_are_those_of_their_own_sections(standard):
    """A search cuts resistances by rows, and an array that `take` cannot reach would stay whole."""
    first = typical(standard, {"N_kN": 500, "Mx_kNm": 80, "My_kNm": 20}, {"N_kN": -200, "Mx_kNm": 30, "Vy_kN": 90})
    h, b, t = first.design.sizes
    designs = [first.design, first.design.resized(1.2 * h, 1.2 * b, t)]
    taken, alone = take(resistance_of(first, designs), slice(1, 2)), resistance_of(first, designs[1:])
    found, expected = (
        {ratio.check.id: np.ravel(ratio.value).tolist() for ratio in each.assess(first, Forces.of(first)).ratios}
        for each in (taken, alone)
    )
    assert found == {check: pytest.approx(values) for check, values in expected.items()}


@every_standard
def test_the_manual_lists_it(standard):
    assert f"`{standard.edition.name}`" in (ROOT / "docs/standards/README.md").read_text(encoding="utf-8")
