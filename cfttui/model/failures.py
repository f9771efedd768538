"""What the system can refuse, told in the same way as bad input."""

from cfttui.model.errors import Fault, InputError

FAILURES = (InputError, OSError, MemoryError, UnicodeError)
"""Each of these ends as a message. Anything else is a fault of the program's own."""


def explained(error: BaseException) -> InputError:
    if isinstance(error, InputError):
        return error
    if isinstance(error, MemoryError):
        return InputError("there is not enough memory for this: narrow the search, or take fewer columns at a time")
    if isinstance(error, OSError):
        cause = f"the system refused: {error.strerror or error}"
        return InputError(Fault(cause, file=str(error.filename or "")))
    return InputError(f"the system cannot encode this text: {error}")
