"""Options of a command, made from the description of keys."""

from collections.abc import Callable, Mapping
from typing import TypeVar

import click

from cfttui.model.errors import Fault, InputError
from cfttui.model.keys import Table, keys_of
from cfttui.model.kinds import Many, Raw

Command = TypeVar("Command", bound=Callable[..., object])
T = TypeVar("T")

_FLAGS = {"start": "--from", "stop": "--to"}


def flag_of(key: str) -> str:
    return _FLAGS.get(key, "--" + key.replace("_", "-"))


def options_of(table: type) -> Callable[[Command], Command]:
    """An option for each key. A list is given with commas, or by repeating its option."""

    def decorate(command: Command) -> Command:
        for key in reversed(keys_of(table).values()):
            is_list = isinstance(key.kind, Many)
            option = click.option(
                flag_of(key.name),
                key.name,
                multiple=is_list,
                metavar="LIST" if is_list else "VALUE",
                help=f"{key.help}.",
            )
            command = option(command)
        return command

    return decorate


def read_options(table: type[T], given: Mapping[str, Raw]) -> T:
    raw = {}
    described: type = table
    try:
        for name, key in keys_of(described).items():
            try:
                if given[name] not in (None, ()):
                    raw[name] = key.kind.parse(";".join(given[name]) if isinstance(key.kind, Many) else given[name])
            except InputError as error:
                raise InputError(error.faults[0].under(name)) from None
        return Table(table, may_be_empty=True).read(raw)
    except InputError as error:
        raise InputError(*(Fault(fault.cause, (flag_of(str(fault.path[0])),)) for fault in error.faults)) from None
