"""The root of every error that Polylogin raises on purpose."""


class PolyloginError(Exception):
    """Its text is written for the person who caused it, and holds no secret."""


class Invalid(PolyloginError):
    """A value that can't be accepted. `field` is its dotted path, such as `clients.0.origins`."""

    def __init__(self, field: str, message: str) -> None:
        super().__init__(f"{field}: {message}" if field else message)
        self.field = field
        self.message = message


class Conflict(Invalid):
    """A well-formed value that collides with what is stored."""


class Missing(PolyloginError):
    """The thing asked for does not exist in this tenant."""


class FileError(PolyloginError):
    """A mistake in a file, with its place."""

    def __init__(self, file: str, line: int | None, message: str) -> None:
        super().__init__(f"{file}:{line}: {message}" if line else f"{file}: {message}")
        self.file = file
        self.line = line
        self.message = message
