from itertools import permutations

from cfttui.importing.forces import Case
from cfttui.importing.log import ImportLog
from cfttui.importing.options import ImportOptions
from cfttui.importing.selection import choose_cases


def test_cases_of_one_title_are_taken_in_one_order_however_they_are_found():
    cases = Case("ENV2", bound="max"), Case("ENV2", bound="min"), Case("ENV10")
    for found in permutations(cases):
        assert tuple(choose_cases(found, ImportOptions(cases=("ENV*",)), ImportLog())) == cases
