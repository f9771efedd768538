import re

from cfttui.pages.locale import phrases
from tests.pages.phrases import report_phrases


def test_every_phrase_is_translated_and_none_is_left_over():
    assert set(phrases("pt")) == set(report_phrases())
    assert all(sorted(re.findall(r"{\d}", key)) == sorted(re.findall(r"{\d}", pt)) for key, pt in phrases("pt").items())
