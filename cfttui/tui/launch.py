"""Starting the app on whatever terminal there is."""

import codecs
import signal
import sys
from collections.abc import Callable

from cfttui.reports.terminal.ascii import locale_is_utf8
from cfttui.storage.project_file import ProjectFile
from cfttui.tui.app import CfttuiApp


def _forgiving_decoder(encoding: str) -> Callable[[], codecs.IncrementalDecoder]:
    return lambda: codecs.getincrementaldecoder(encoding)(errors="replace")


def launch(file: ProjectFile | None) -> int:
    if sys.platform != "win32":
        from textual.drivers import linux_driver

        # One byte that is not UTF-8, such as a Latin-1 ², would otherwise end the app.
        linux_driver.getincrementaldecoder = _forgiving_decoder  # type: ignore[attr-defined,assignment]
        # Every edit is already in the recovery file, so a hang-up may end the process on the spot.
        signal.signal(signal.SIGHUP, signal.SIG_DFL)
    speaks_utf8 = codecs.lookup(sys.stdout.encoding).name == "utf-8" and locale_is_utf8()
    app = CfttuiApp(file, ascii_only=not speaks_utf8)
    app.run()
    return app.return_code or 0
