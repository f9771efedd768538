"""What every standard must declare, and how its own keys reach a column."""

from typing import get_type_hints

from cfttui.codes.registry import COLUMN_KEYS, resistance_of
from cfttui.model.keys import keys_of
from tests.support import EN, column, read
from tests.typical import DESIGNS, base, every_standard


@every_standard
def test_a_standard_gets_the_class_of_sections_that_it_declares(standard):
    typical = read(base(standard, DESIGNS[standard.type][0]) | {"loads": [{"N_kN": 100}]})
    assert isinstance(resistance_of(typical).section, get_type_hints(standard)["section"])


@every_standard
def test_a_project_can_give_all_that_a_standard_reads(standard):
    keys = keys_of(COLUMN_KEYS)
    assert all(keys[name].by_code for name in (*standard.keys, *standard.options.declared()))
    assert set(standard.interaction_models) <= set(keys["interaction_model"].kind.options)
    assert standard.reads("interaction_model") == bool(standard.interaction_models)


def test_a_column_gives_any_key_by_name():
    eurocode = column(code=EN, creep_coefficient=2).with_value("eccentric_load", True).with_value("kx", 2)
    names = ("creep_coefficient", "eccentric_load", "kx", "sway_class")
    assert [eurocode.value_of(name) for name in names] == [2, True, 2, None]


def test_columns_share_their_materials_unless_an_option_bears_on_the_section():
    assert column(sway_class="medium", interaction_model="I").materials == column().materials
    assert column(aggregate="basalt").materials != column().materials
