import shutil

import pytest

import cfttui
from cfttui.building.search import BuildingJob, BuildingSolution
from cfttui.building.stored import StoredSolution
from cfttui.model.design import Design
from cfttui.model.shapes import parse_section
from cfttui.storage import bundled
from cfttui.storage.results_file import ResultsFile
from tests.building.buildings import load, placed, storeys
from tests.support import ROOT, table, write_project


@pytest.fixture
def tower(project):
    shutil.copy(ROOT / "projects/tower-forces.csv", project.parent)
    project.write_bytes(bundled.example("tower"))
    return project


@pytest.fixture
def sized(tower):
    project = cfttui.load(tower)
    cfttui.apply(project, cfttui.optimize(project))
    cfttui.save(project)
    return tower


def status(user):
    return cfttui.check_building(user.app.main_screen.workspace.file).status


async def test_from_a_table_to_a_schedule_by_one_form_and_one_key(start, tower):
    tower.write_bytes(bundled.starter())
    async with start() as user:
        await user.press("i", *"tower-forces.csv", "enter")
        await user.sees("Storeys, bottom first")
        await user.press("2", "ctrl+s")
        await user.sees("less than the table's last station")
        await user.press("backspace", *"4.2", "enter", *"3.2", "pagedown", *"every 3", "down", "down", "4", "enter")
        await user.sees("The sample column P1 is dropped")
        await user.press("enter")
        assert [column.length_m for column in user.columns.values()] == [4.2] * 4 + [3.2] * 20
        await user.press("O")
        await user.sees("proven to be the optimum")
        assert not any(column.section for column in user.columns.values())
        await user.press("a")
        await user.sees("4 sections")
        assert "Schedule" in user.screen and "┴" in user.screen and status(user) == "pass"


async def test_the_schedule_is_moved_through_and_edited(start, sized):
    async with start() as user:
        await user.press("b", "right", "up", "up", "up")
        assert "M2: C2, C3" in user.screen and "Story4/C" in user.screen
        await user.press("p")
        await user.sees("6 columns of a lift")
        first = next(line for line in user.screen.splitlines() if "│ CHS" in line)
        assert (
            "CHS 219.1x6.4" in first and "pass" in first and "Most sections" in user.screen and "Splice" in user.screen
        )
        await user.press(*"CHS 273x8", "enter")
        assert "Gave CHS 273x8" in user.screen
        changed = [name for name, column in user.columns.items() if str(column.section) == "CHS 273x8"]
        assert changed == [f"Story{floor}/C{line}" for floor in (4, 5, 6) for line in (2, 3)]
        await user.sees("5 sections > 4")
        await user.press("o")
        await user.sees("6 columns, with the rest as they are")
        assert "Story4/C2, Story4/C3" in user.screen and "That saves" in user.screen
        await user.press("a", "e")
        await user.sees("2 columns: what you change is set on all")
        await user.press("escape", "Z")
        assert "Checks" not in user.screen and status(user) == "pass"


async def test_a_part_of_the_buildings_design_is_applied_only_with_the_rest(start, tower):
    tower.write_text(
        tower.read_text("utf-8").replace("[defaults]", '[defaults]\nsection = "SHS 300x10"\nfck_MPa = 40'), "utf-8"
    )
    async with start() as user:
        await user.press("O")
        await user.sees("The design found")
        await user.press("escape")
        await user.sees("CHS 219.1x6.4")
        await user.press("a")
        await user.sees("Apply all of it?")
        await user.press("escape")
        assert {str(column.section) for column in user.columns.values()} == {"SHS 300x10"}
        await user.press("a", "y")
        assert status(user) == "pass" and {column.section.shape for column in user.columns.values()} == {"CHS"}
        await user.press("T", "pagedown", "down", "down", "5", "enter")
        await user.sees("stale")


async def test_a_limit_on_sections_outlives_the_next_search(start):
    async with start() as user:
        await user.press("M", "3", "enter")
        await user.sees("number of different sections")
        await user.press("a", "O")
        await user.sees("The design found")
        await user.press("A")
        assert len({column.section.product for column in user.columns.values()}) == 3


async def test_a_row_of_the_tradeoff_is_applied_with_its_rule(start, tower):
    async with start() as user:
        await user.press("Y", *"splices", "down", "2", "enter")
        await user.sees("storeys in a lift")
        await user.press("a", "down", "enter", "s")
        assert cfttui.load(tower).project.building.splices == ("Story3", "Story5") and status(user) == "pass"


async def test_named_columns_become_a_building_and_a_storey_can_be_renamed(start, tmp_path):
    columns = [table(name=f"L{floor}/C1") for floor in (2, 1)]
    async with start(write_project(tmp_path, *columns)) as user:
        await user.press("b", "left", "G", "ctrl+s")
        await user.sees("Schedule")
        assert [(column.line, column.storey, column.length_m) for column in user.columns.values()] == [
            ("C1", "L2", 4),
            ("C1", "G", 4),
        ]
        await user.press("u")
        assert "Schedule" not in user.screen and not user.columns["L1/C1"].line


@pytest.mark.parametrize(
    ("text", "count"), [("C1", 2), ("C1*", 4), ("storey:L2", 3), ("L1 C10", 1), ("L?/C2", 2), ("group:g", 1), ("C", 6)]
)
async def test_the_list_filters_by_line_storey_and_glob(start, tmp_path, text, count):
    columns = [placed(line, floor) for line in ("C1", "C10", "C2") for floor in (1, 2)]
    columns[0]["group"] = "g"
    async with start(load(tmp_path, *columns, building={"storeys": storeys(2)}).path) as user:
        assert "Group" in user.screen
        await user.press("/", *text, "enter", "*")
        assert f"{count} match" in user.screen and f"{count} selected" in user.screen


async def test_a_changed_table_is_noticed_and_imported_by_one_key(start, sized):
    forces = sized.with_name("tower-forces.csv")
    async with start() as user:
        forces.write_text(forces.read_text("utf-8").replace("-1120.0", "-4120"), "utf-8")
        await user.sees("A force table has changed")
        await user.press("I")
        await user.sees("1 FAIL: Story5/C4")
        await user.press("escape", "V", "enter")
        await user.sees("Stiffer columns draw")
        assert len(sized.with_name("job-sections.csv").read_text("utf-8").splitlines()) == 25


async def test_the_form_says_that_a_length_is_the_storeys(start, sized):
    async with start() as user:
        await user.press("e")
        await user.sees("from its storey")


async def test_a_copy_is_on_no_line(start, sized):
    async with start() as user:
        await user.press("c")
        assert (user.columns["Story1/C5"].line, user.columns["Story1/C5"].storey) == (None, "Story1")


async def test_an_empty_form_makes_no_building(start):
    async with start() as user:
        await user.press("T", "ctrl+s")
        assert not user.app.main_screen.workspace.file.modified


async def test_only_the_column_in_the_way_is_said_to_have_no_design(start, tmp_path):
    columns = [placed("C1", 1, 90000), placed("C10", 1)]
    async with start(load(tmp_path, *columns, building={"storeys": storeys(1)}).path) as user:
        await user.press("O")
        await user.sees("L1/C1: No design passes")
        await user.press("escape")
        assert user.screen.count("none passes") == 1


async def test_a_stored_design_that_fails_its_check_is_searched_again(start, tmp_path):
    project = load(tmp_path, placed("C1", 1, 1500), placed("C2", 1, 1500), building={"storeys": storeys(1)})
    job, results = BuildingJob.of(project.project), ResultsFile(project.path)
    too_small = dict.fromkeys(job.names, Design(parse_section("CHS 168.3x8"), 30.0))
    results.record_building(StoredSolution.of(job, BuildingSolution(too_small)))
    results.save(list(project.ids))
    async with start(project.path) as user:
        await user.press("O")
        await user.sees("The design found")
        await user.press("a")
        await user.sees("Applied 2 designs")
        assert status(user) == "pass"


async def test_a_basement_is_inserted_while_a_spliced_storey_is_renamed(start, sized):
    async with start() as user:
        await user.press(
            "T", "ctrl+n", "home", "B", "tab", "3", "down", "down", "down", "down", "home", *"Mezz", "ctrl+s", "s"
        )
        building = cfttui.load(sized).project.building
        assert list(building.floors) == ["B", "Story1", "Story2", "Story3", "Mezz", "Story5", "Story6"]
        assert (building.splices, user.columns["Story4/C1"].storey) == (("Mezz",), "Mezz")


async def test_importing_again_asks_for_a_new_storey(start, tower):
    with tower.with_name("tower-forces.csv").open("a") as forces:
        forces.write("Roof,C1,1.4G+1.5Q,Combination,0,-50,0,0,0,0,0\nRoof,C1,1.4G+1.5Q,Combination,2.5,-50,0,0,0,0,0\n")
    async with start() as user:
        await user.press("I")
        await user.sees("The table has new storeys")
        await user.press(*"2.9", "ctrl+s")
        await user.sees("Added 1: Roof/C1")
        assert user.columns["Roof/C1"].length_m == 2.9
