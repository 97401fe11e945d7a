"""How the database fails."""

from reading.errors import PolyloginError


class DatabaseUnavailable(PolyloginError):
    """It can't be reached, or did not answer in time. Any other failure is a failed query."""


class Contended(PolyloginError):
    """The database answers, but another transaction holds a row for longer than a request can wait."""


class UnusableDatabase(PolyloginError):
    """It belongs to another application, or to a later release."""
