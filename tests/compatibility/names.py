"""Every name that users' files and programs can depend on. `python -m tests.compatibility.names` lists them."""

import inspect

import cfttui
from cfttui.cli.root import COMMANDS
from cfttui.cli.root import cfttui as group
from cfttui.codes import checks
from cfttui.codes.nbr6118 import beams, frames, service
from cfttui.codes.registry import STANDARDS
from cfttui.members.registry import KINDS
from cfttui.model.keys import Table, spellings_of
from cfttui.model.kinds import Choice, Many, bare
from cfttui.model.prices import Carbon, Prices
from cfttui.model.project import Project


def _keys(table, prefix):
    for spelling, key in spellings_of(table).items():
        kind = bare(key.kind)
        kind = kind.item if isinstance(kind, Many) else kind
        yield f"key {prefix}{spelling}"
        yield from (f"key {prefix}{spelling} = {option}" for option in kind.options) if isinstance(kind, Choice) else ()
        yield from _keys(kind.of, f"{prefix}{spelling}.") if isinstance(kind, Table) else ()


def offered():
    for prefix, table in {"": Project, "prices.": Prices, "carbon.": Carbon}.items():
        yield from _keys(table, prefix)
    for name, kind in KINDS.items():
        yield from _keys(kind.keys, f"{name}.")
    yield from (f"code {standard.type} {standard.edition.name}" for standard in STANDARDS)
    for rules in (checks, beams, frames, service):
        yield from (f"check {each.id}" for each in vars(rules).values() if isinstance(each, checks.Check))
    for name in COMMANDS:
        yield f"command {name}"
        options = (option for each in group.get_command(None, name).params for option in each.opts)
        yield from (f"command {name} {option}" for option in options if option.startswith("-"))
    for name in cfttui.__all__:
        public = getattr(cfttui, name)
        yield f"python {name}"
        parameters = inspect.signature(public).parameters.values() if inspect.isfunction(public) else ()
        yield from (f"python {name} {n} {each.name} {each.kind.name}" for n, each in enumerate(parameters))


def json_paths(value, path=""):
    if isinstance(value, dict):
        return {path}.union(*(json_paths(inner, f"{path}.{key}") for key, inner in value.items()))
    return {path}.union(*(json_paths(inner, path) for inner in value)) if isinstance(value, list) else {path}


if __name__ == "__main__":
    print(*sorted(set(offered())), sep="\n")
