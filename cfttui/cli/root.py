"""`cfttui`: finds the command, and turns every way of ending into an exit status."""

import codecs
import gc
import io
import os
import sys
from collections.abc import Iterable
from contextlib import suppress
from importlib import import_module

import click

from cfttui.model.errors import FAILURES, explained, nearest
from cfttui.reports.terminal.ascii import locale_is_utf8, to_ascii

COMMANDS = (
    *("open", "new", "examples", "import", "building", "check", "optimize", "schedule", "report", "export"),
    *("bill", "plot", "compare", "sweep", "experiment", "front", "tradeoff", "catalog"),
)
_SHARED_MODULES = dict.fromkeys(("open", "new", "examples"), "project_commands")
_SHARED_MODULES |= dict.fromkeys(("check", "plot", "report"), "result_commands")
_SHARED_MODULES |= dict.fromkeys(("bill", "compare", "sweep", "experiment", "front", "tradeoff"), "study_commands")
_SHARED_MODULES |= dict.fromkeys(("building", "schedule", "export"), "building_commands")
BAD_INPUT = 2
CRASHED = 70
INTERRUPTED = 130
CLOSED_PIPE = 141


class _Commands(click.Group):
    """Imports only the command that runs. Anything that is not a command is a project to open."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        module = _SHARED_MODULES.get(cmd_name, f"{cmd_name}_command")
        command: click.Command = getattr(import_module(f"cfttui.cli.{module}"), f"{cmd_name}_command")
        return command

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        first = args[0] if args else ""
        if first == "optimise":
            args = ["optimize", *args[1:]]
        elif first not in (*COMMANDS, "--version", *ctx.help_option_names):
            if first.isalpha() and not os.path.lexists(first):
                raise click.UsageError(f'there is no command or project "{first}"{nearest(first, COMMANDS)}', ctx)
            args = ["open", *args]
        return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> object:
        try:
            status = super().invoke(ctx)
            sys.stdout.flush()
        except BrokenPipeError:
            _drop_output()
            return CLOSED_PIPE
        return status


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(package_name="cfttui", prog_name="cfttui")
def cfttui() -> None:
    """Check building columns, and find the cheapest ones that pass.

    `cfttui [PROJECT]` opens the app. Exit status: 0 if all columns pass; 1 if one fails, is unsized or has no
    feasible design; 2 for bad input.

    --ascii, anywhere, writes plain ASCII. That is automatic where the output is not UTF-8.
    """


def _lookalike(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return to_ascii(error.object[error.start : error.end]), error.end


def _drop_output() -> None:
    """Python would try again to write it as it ends, and complain."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _complain(lines: Iterable[object]) -> None:
    from cfttui.pages.words import printable

    with suppress(OSError):  # the exit status still tells
        click.echo("\n".join(map(printable, lines)), err=True)


def run(arguments: list[str]) -> int:
    try:
        return cfttui.main(arguments, "cfttui", standalone_mode=False) or 0
    except click.ClickException as error:
        error.show(usage := io.StringIO())
        _complain(usage.getvalue().rstrip("\n").split("\n"))
    except FAILURES as error:
        _complain(explained(error).faults)
    except (click.Abort, KeyboardInterrupt):
        return INTERRUPTED
    return BAD_INPUT


def _prepare_output(ascii_only: bool) -> None:
    codecs.register_error("lookalike", _lookalike)
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:  # it was closed
            setattr(sys, name, io.TextIOWrapper(io.FileIO(os.devnull, "w"), encoding="utf-8"))
        if hasattr(stream := getattr(sys, name), "reconfigure"):
            stream.reconfigure(errors="lookalike", encoding="ascii" if ascii_only else None)


def main() -> None:
    # No matrix here is large enough to gain from threads, and starting them takes time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Starting and reading a project make a great many lasting objects, so collecting often only costs time.
    gc.set_threshold(300_000)
    _prepare_output("--ascii" in sys.argv or not (locale_is_utf8() or os.environ.get("PYTHONIOENCODING")))
    try:
        status = run([argument for argument in sys.argv[1:] if argument != "--ascii"])
    except Exception as error:  # Python's own status, 1, would say that a member fails
        from cfttui.workspace.state import log_crash

        _complain([f"cfttui has crashed ({type(error).__name__}: {error}). Details are in {log_crash(error)}"])
        status = CRASHED
    try:
        sys.stdout.flush()
    except OSError:
        _drop_output()
    sys.exit(status)
