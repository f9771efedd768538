import pytest

from cfttui.codes.registry import code_name
from cfttui.model.bars import BarLayout, Bars
from cfttui.model.errors import InputError
from cfttui.model.kinds import EndValues, Number, Numbers, parse_number
from cfttui.model.shapes import parse_section


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("chs 323,8 x 12,5", "CHS 323.8x12.5"),
        ("SHS 150×8", "SHS 150x8"),
        ("shs150X150X8.0", "SHS 150x8"),
        (" RHS  200 * 300 * 10 mm", "RHS 200x300x10"),
        ("CHS Ø273x6.4", "CHS 273x6.4"),
        ("300x200x10 rhs", "RHS 300x200x10"),
    ],
)
def test_sections_as_people_type_them(typed, name):
    assert str(parse_section(typed)) == name


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("CHS 100x50", "no core"),
        ("SHS 150x100x8", "is it an RHS"),
        ("RHS 300x10", "cannot read"),
        ("CHS 0.3238x0.0125", "must be from"),
        ("CHS -100x5", None),
        ("", "cannot read"),
    ],
)
def test_impossible_sections(typed, cause):
    with pytest.raises(InputError, match=cause):
        parse_section(typed)


@pytest.mark.parametrize("typed", ["nbr 8800:2008", "NBR-8800/2008", "ABNT NBR 8800:2008"])
def test_code_names_as_people_type_them(typed):
    assert code_name(typed) == "NBR8800:2008"


def test_an_edition_is_never_guessed():
    with pytest.raises(InputError, match="name the edition"):
        code_name("NBR 8800")


def test_numbers_take_a_decimal_comma_unless_it_could_part_thousands():
    assert [parse_number(text) for text in ("4,5", " −12 ", "0,125", "1.5e3")] == [4.5, -12, 0.125, 1500]
    for text in ("1,500", "nan", "1_000", "4 m", "1,2,3"):
        with pytest.raises(InputError):
            parse_number(text)


def test_end_moments_and_bars_as_typed():
    ends = EndValues(Number(-1e3, 1e3))
    assert [ends.parse(text) for text in ("12,5", "150; -60", "[150, -60]", "1,5/2")] == [
        12.5,
        [150, -60],
        [150, -60],
        [1.5, 2],
    ]
    assert BarLayout(Bars).parse("6 ø12,5") == {"count": 6, "diameter_mm": 12.5}
    assert BarLayout(Bars).parse("3x4 d16") == {"along_b": 3, "along_h": 4, "diameter_mm": 16}


@pytest.mark.parametrize(
    ("typed", "numbers"),
    [
        ("0.3,0.6", [0.3, 0.6]),
        ("1000,2000,3000", [1000, 2000, 3000]),
        ("2,5; 3,5", [2.5, 3.5]),
        ("0,6", [0.6]),
        ("3, 4", [3, 4]),
    ],
)
def test_a_comma_in_a_list_of_numbers(typed, numbers):
    assert Numbers(Number(0, 1e4)).parse(typed) == numbers
    with pytest.raises(InputError, match="one number or two"):
        Numbers(Number(0, 1e4)).parse("3,4")
