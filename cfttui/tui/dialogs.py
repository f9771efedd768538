"""Small modal screens: a question, a line of text, a list to pick from, and a page to read."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Generic, NamedTuple, Protocol, TypeVar

from rich.console import RenderableType
from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical
from textual.screen import ModalScreen
from textual.suggester import Suggester
from textual.widgets import Input, Static

from cfttui.model.errors import FAILURES, InputError, explained
from cfttui.pages.words import printable
from cfttui.reports.terminal import parts
from cfttui.tui.widgets.basic import Guarded, LineInput, Pane, Rows, View, key_hints
from cfttui.tui.widgets.paths import Folder

T = TypeVar("T")
Validator = Callable[[str], object]


class Dialog(Guarded, ModalScreen[T | None]):
    """Esc leaves it, with None."""

    BINDINGS = (Binding("escape", "close"),)  # type: ignore[assignment]
    box_classes = ""

    def __init__(self, heading: str) -> None:
        super().__init__()
        self.heading = heading

    def compose(self) -> ComposeResult:
        with Vertical(classes=f"box {self.box_classes}") as box:
            box.border_title = parts.text(self.heading)
            yield from self.content()

    def content(self) -> ComposeResult:
        raise NotImplementedError

    def action_close(self) -> None:
        self.dismiss(None)


class Ask(Protocol):
    """Shows a dialog until it is answered."""

    async def __call__(self, dialog: Dialog[T], /) -> T | None: ...


class Question(Dialog[str]):
    """Each answer has a key, and the dialog gives back that key. With no answers it is a page to read."""

    def __init__(
        self, heading: str, body: RenderableType | View, *answers: tuple[str, str], full: bool = False
    ) -> None:
        super().__init__(heading)
        shown = parts.text(body) if isinstance(body, str) else body
        self.view: View = shown if callable(shown) else lambda *_: shown
        self.answers = answers
        self.box_classes = "full" if full else ""

    def content(self) -> ComposeResult:
        pane = Pane(self.view, None if self.box_classes else "fitted")
        if not self.box_classes:
            pane.styles.max_height = max(3, self.app.size.height - 6)
        yield pane
        yield Static(key_hints(*self.answers, ("Esc", "Back")), classes="keys")

    def on_key(self, event: events.Key) -> None:
        pressed = "Enter" if event.key == "enter" else event.character
        if pressed in dict(self.answers):
            event.stop()
            self.dismiss(pressed)
        elif pressed in ("q", "?") or (pressed == "Enter" and not self.answers):
            event.stop()
            self.dismiss(None)


def problem(heading: str, error: InputError, folder: Folder, *answers: tuple[str, str]) -> Question:
    faults = (replace(fault, file=folder.shown(fault.file)) for fault in error.faults)
    return Question(heading, Text("\n").join(map(parts.text, faults)), *answers)


class Waiting(Dialog[T]):
    """Shows progress until `finish` is called; Esc gives None."""

    def __init__(self, heading: str, share: Callable[[], float]) -> None:
        super().__init__(heading)
        self.share, self._bar = share, Static()
        self._result: T | None = None

    def content(self) -> ComposeResult:
        yield self._bar
        yield Static(key_hints(("Esc", "Cancel")), classes="keys")

    def on_mount(self) -> None:
        self._draw()
        self.set_interval(0.3, self._draw)

    def _draw(self) -> None:
        percent = round(100 * self.share())
        bar = parts.bar(percent / 100, 50, "cyan") + f" {percent} %"
        if bar != self._bar.content:
            self._bar.update(bar)

    def finish(self, result: T) -> None:
        self._result = result
        self.on_screen_resume()

    def on_screen_resume(self) -> None:
        """A message may lie over this dialog, and must not be closed in its place."""
        if self._result is not None and self.app.screen is self:
            self.dismiss(self._result)


class Prompt(Dialog[str]):
    """Stays open, showing why, until `accept` has taken the text without an InputError."""

    def __init__(
        self, heading: str, value: str, accept: Validator, hint: str = "", suggester: Suggester | None = None
    ) -> None:
        super().__init__(heading)
        self.value, self.accept, self.hint, self.suggester = value, accept, hint, suggester

    def content(self) -> ComposeResult:
        yield LineInput(printable(self.value), suggester=self.suggester)
        yield Static(parts.text(self.hint, "italic"), id="hint")
        yield Static(key_hints(("Enter", "OK"), ("Esc", "Cancel")), classes="keys")

    def on_input_submitted(self, event: Input.Submitted) -> None:
        # Left as it was shown, the text stands for the original, with any characters that cannot be shown.
        text = self.value if event.value == printable(self.value) else event.value.strip()
        try:
            self.accept(text)
        except FAILURES as error:
            causes = (parts.text(fault.cause, "red") for fault in explained(error).faults[:3])
            self.query_one("#hint", Static).update(Text("\n").join(causes))
        else:
            self.dismiss(text)


def confirmation(heading: str, word: str, consequence: str) -> Prompt:
    """For a step that destroys work. It takes a whole word, which no key meant for another screen can give."""

    def accept(typed: str) -> None:
        if typed.casefold() != word:
            raise InputError(f'{consequence} Type "{word}" to go on.')

    return Prompt(heading, "", accept, f'{consequence} Type "{word}" to go on.')


class Item(NamedTuple, Generic[T]):
    text: Text
    value: T


class _Items(Rows):
    empty_text = "Nothing matches."
    texts: Sequence[Text] = ()

    def __init__(self, headings: str) -> None:
        super().__init__()
        self.headings = headings

    def heading(self) -> Text | None:
        return Text(self.headings, "dim") if self.headings else None

    def row(self, position: int) -> Text:
        return self.texts[position]


class Picker(Dialog[T]):
    """Typing narrows the list."""

    BINDINGS = (
        Binding("down,ctrl+n", "move(1)"),
        Binding("up,ctrl+p", "move(-1)"),
        Binding("pagedown", "move(12)"),
        Binding("pageup", "move(-12)"),
    )  # type: ignore[assignment]
    box_classes = "tall"

    def __init__(self, heading: str, items: Sequence[Item[T]], headings: str = "", leave: str = "Back") -> None:
        super().__init__(heading)
        self.items, self.leave = items, leave
        self.rows = _Items(headings)
        self._found: list[Item[T]] = []

    def content(self) -> ComposeResult:
        yield LineInput(placeholder="type to narrow the list")
        yield self.rows
        yield Static(key_hints(("↑↓", "Move"), ("Enter", "Choose"), ("Esc", self.leave)), classes="keys")

    def on_mount(self) -> None:
        self.query_one(".box").styles.max_height = min(40, len(self.items) + 5)
        self._narrow("")

    def on_input_changed(self, event: Input.Changed) -> None:
        self._narrow(event.value)

    def _narrow(self, typed: str) -> None:
        wanted = typed.casefold().replace(",", ".").replace("optimis", "optimiz").split()
        found = [item for item in self.items if all(word in item.text.plain.casefold() for word in wanted)]
        # Those that begin with what was typed come first.
        self._found = sorted(found, key=lambda item: not item.text.plain.casefold().startswith(" ".join(wanted)))
        self.rows.texts = [item.text for item in self._found]
        self.rows.reset(len(found))

    def action_move(self, steps: int) -> None:
        self.rows.action_move(steps)

    def on_input_submitted(self) -> None:
        if self._found:
            self.dismiss(self._found[self.rows.cursor].value)
