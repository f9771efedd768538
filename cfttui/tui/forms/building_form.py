"""The form of a building: its storeys, and its rules."""

from collections.abc import Callable

from rich.text import Text

from cfttui.model.building import HEIGHT_KEYS, Building
from cfttui.model.errors import Fault, raise_any
from cfttui.model.keys import RawTable, Table
from cfttui.model.units import shown
from cfttui.pages import words
from cfttui.storage.document import Document
from cfttui.storage.project_file import ProjectFile
from cfttui.tui.forms.form import Changes, Field, Preview, fields_of
from cfttui.tui.forms.project_forms import ProjectForm
from cfttui.workspace import placing


class BuildingForm(ProjectForm):
    """Storeys that the columns' names tell are filled in."""

    first_cell = 1

    def __init__(self, file: ProjectFile, rules: RawTable | None = None) -> None:
        rules = placing.inferred_rules(file) if rules is None else rules
        super().__init__(file, "Building", [{**rules, "splices": ["none"]} if rules.get("splices") == [] else rules])
        self.fields = list(fields_of(Building, file.project.units))

    def section_heading(self, field: Field) -> str:
        return (
            "Storeys, bottom first. Ctrl+N inserts one"
            if field.columns
            else "Rules. Splices are storeys by name, or: every 3, or: none"
        )

    def rules(self, changes: Changes) -> RawTable:
        rules = placing.spelled_out_splices(self.changed(self.tables[0], changes))
        return placing.with_splices_renamed(self.tables[0], rules)

    def building(self, changes: Changes) -> Building:
        return Table(Building, may_be_empty=True).read(self.rules(changes))

    def preview(self, changes: Changes) -> Preview:
        building = self.building(changes)
        lifts = words.plural(len(set(building.lifts)), "lift")
        return Preview(Text(f"{words.plural(len(building.storeys), 'storey')} in {lifts}" if building.storeys else ""))

    def draft(self, changes: Changes) -> Document:
        self.building(changes)
        return placing.with_rules(self.file, self.rules(changes))


class ImportedBuildingForm(BuildingForm):
    """Before its columns come. `least_height` is None for a storey whose columns have lengths."""

    def __init__(self, file: ProjectFile, rules: RawTable, least_height: Callable[[str], float | None]) -> None:
        super().__init__(file, rules)
        self.least_height = least_height
        self.heading = (
            "The table has new storeys" if file.project.building else "The table's building. Esc goes on without one"
        )
        lacking = (number for number, row in enumerate(rules["storeys"]) if row.keys().isdisjoint(HEIGHT_KEYS))
        self.first_row = next(lacking, 0)

    def section_heading(self, field: Field) -> str:
        if field.columns:
            return "Storeys, bottom first. An empty height is that of the storey beneath"
        return super().section_heading(field)

    def rules(self, changes: Changes) -> RawTable:
        rules, rows = super().rules(changes), list[RawTable]()
        for row in rules.get("storeys", ()):
            is_wanted = (
                rows and row.keys().isdisjoint(HEIGHT_KEYS) and self.least_height(row.get("name", "")) is not None
            )
            rows.append({**row, **{key: rows[-1][key] for key in HEIGHT_KEYS if key in rows[-1]}} if is_wanted else row)
        return {**rules, "storeys": rows}

    def draft(self, changes: Changes) -> Document:
        faults = []
        for number, storey in enumerate(self.building(changes).storeys):
            least, place = self.least_height(storey.name), ("storeys", number, "height_m")
            if least is not None and not storey.height_m:
                faults.append(Fault("is missing, and the table gives no lengths", place))
            elif least and storey.height_m and storey.height_m < least * (1 - 1e-3):
                faults.append(
                    Fault(
                        f"is less than the table's last station, {shown(1e3 * least, 'm', self.project.units)}", place
                    )
                )
        raise_any(faults)
        document = self.file.document.edited(self.file.lengths_kept(self.file.columns))
        return document.with_settings({**document.settings, "building": self.rules(changes)})
