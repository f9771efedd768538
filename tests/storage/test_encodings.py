"""Files that are not UTF-8 throughout: read as well as may be, with a warning, and never made worse by saving."""

import codecs

import pytest

import cfttui
from cfttui.storage.document import Document
from cfttui.storage.reader import ProjectReader
from cfttui.storage.text import decode
from tests.importing.samples import DEFAULTS, given, notes, preview
from tests.support import table, write_project

FOREIGN = [
    ("Колонна", "cp1251"),
    ("К1", "cp1251"),
    ("А1", "cp1251"),
    ("Στύλος", "cp1253"),
    ("Słup", "cp1250"),
    ("Giriş", "cp1254"),
    ("עמוד", "cp1255"),
    ("柱子", "gbk"),
]


def project(*names):
    columns = (f'[[column]]\nname = "{name}"\nlength_m = 3\nloads = [{{ N_kN = 900 }}]\n' for name in names)
    return DEFAULTS + "".join(columns)


def opened(folder, data):
    (folder / "job.toml").write_bytes(data)
    return cfttui.load(folder / "job.toml")


def remarks(folder, data):
    text, encoding = decode(data)
    columns = ProjectReader(folder / "job.toml").read(Document.parse(text, encoding.warning)).columns
    return [" ".join(map(str, column.remarks)) for column in columns]


@pytest.mark.parametrize("name", ["Stütze", "Fuß", "Ø273", "К1", "Słup", "柱1"])
@pytest.mark.parametrize("mark", [b"", codecs.BOM_UTF8])
@pytest.mark.parametrize("stray", [b"# 20 \xb0C\n", b"# caf\xe9"])
def test_one_stray_byte_garbles_nothing(tmp_path, name, mark, stray):
    data = mark + project("P", name).encode() + stray
    file = opened(tmp_path, data)
    assert file.columns[1].name == name
    plain, accented = remarks(tmp_path, data)
    assert not plain and "mixes UTF-8" in accented and "line 14" in accented
    cfttui.edit(file, name, length_m=4)
    cfttui.save(file)
    assert file.path.read_bytes().rstrip() == b"length_m = 4".join(data.rsplit(b"length_m = 3", 1)).rstrip()


def test_a_mixed_file_opens_again_whatever_is_typed_into_it(tmp_path):
    file = opened(tmp_path, project("Stütze").encode() + b"# 20 \xb0C\n")
    cfttui.edit(file, "Stütze", group="Térreo")
    cfttui.save(file)
    again = cfttui.load(file.path)
    assert (again.columns[0].name, again.columns[0].group) == ("Stütze", "Térreo") and "20 °C" in again.document.text


@pytest.mark.parametrize(("name", "codec"), FOREIGN)
def test_another_code_page_is_warned_of_and_survives_saving(tmp_path, name, codec):
    data = project(name, "P").encode(codec)
    garbled, plain = remarks(tmp_path, data)
    assert "line 7" in garbled and "save it as UTF-8" in garbled and not plain
    file = opened(tmp_path, data)
    cfttui.edit(file, "P", group="Ω 柱")
    cfttui.save(file)
    assert f'name = "{name}"' in file.path.read_bytes().decode(codec)
    assert cfttui.load(file.path).columns[1].group == "Ω 柱"


@pytest.mark.parametrize(
    "text",
    ["Térreo", "FUNDAÇÃO", "Stütze „Fuß“ Größe", "à côté «\xa0café\xa0»", "é 2º 1ª", "Ø273 ø 8 5 m² kN·m 20°C ±5 €"],
)
def test_western_text_draws_no_warning(text):
    read, encoding = decode(f"# {text}\n".encode("cp1252"))
    assert (read, encoding.warning) == (f"# {text}\n", None)


def test_a_force_table(tmp_path):
    imported = preview(tmp_path, "name,N_kN,notes\nStütze,900,".encode() + b"20 \xb0C\n")
    assert list(given(imported)) == ["Stütze"] and "mixes UTF-8" in notes(imported)
    assert "if that is garbled" in notes(preview(tmp_path, "name,N_kN\nКолонна,900\n".encode("cp1251")))


@pytest.mark.parametrize("name", ["Stütze".encode() + b",\xb0", "Труба,".encode("cp1251")])
def test_a_catalogue(tmp_path, name):
    (tmp_path / "mine.csv").write_bytes(b"shape,h_mm,t_mm,name,note\nCHS,219.1,8,,\nCHS,273,8,T" + name + b"\n")
    (result,) = cfttui.check(cfttui.load(write_project(tmp_path, table(catalog="mine.csv", section="CHS 219.1x8"))))
    assert any("on line 3 may be garbled" in warning for warning in result.warnings)
