"""What stops a benchmark."""

from reading.errors import PolyloginError


class CannotRun(PolyloginError):
    """The machine lacks something, or a server did not start."""


class InvalidRun(PolyloginError):
    """A server answered wrongly or not at all, so the run has no figure."""
