"""The order in which checked users are stored.

A commit writes each index page that it has changed. Sources come in the order of their ids, so in a large
tenant every name would land on a page of its own. Neighbouring rows are therefore stored in the order of
their names: a batch then touches a narrow stretch of the ids' indexes and of the names' alike.
"""

from collections.abc import Iterable, Iterator
from itertools import chain, islice

from transfer.candidates import Candidate
from transfer.spool import Batch

# More would spread a batch as widely over the ids as it narrows it over the names.
_WINDOW_BATCHES = 16


def in_index_order(checked: Iterable[Batch], size: int) -> Iterator[Batch]:
    rows = chain.from_iterable(checked)
    while window := sorted(islice(rows, size * _WINDOW_BATCHES), key=_place):
        while window:
            yield window[:size]
            del window[:size]


def _place(row: tuple[int, Candidate]) -> str:
    """Those without a number keep their order, in which they are numbered."""
    _, user = row
    return "" if user.number is None else user.email or user.username or ""
