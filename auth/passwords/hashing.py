"""Hashing and verifying off the event loop, and making every failure in a tenant take the same time."""

import asyncio
import logging
import os
import secrets
import sys
import time
import unicodedata
from collections import defaultdict, deque
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field
from statistics import median
from typing import TypeVar

from auth.encryption import Undecryptable
from auth.passwords import hashes
from auth.passwords.hash_secrets import HashSecrets
from auth.throttling.keyed_semaphore import KeyedSemaphore
from storage.database import Database
from tenants.views import TenantView

log = logging.getLogger("polylogin")

Result = TypeVar("Result")

# Failures are padded to this much more than the slowest class's usual time, to cover its spread.
_MARGIN = 1.3
# A class that no login has used for this long is timed again, since the machine's load changes.
_TIMING_SECONDS = 60
# On a core that it shares with the event loop, a hash then gets two fifths of the time, not half.
_NICENESS = 2
# One step through the index for each class, however many users there are.
_CLASSES = """
    WITH RECURSIVE classes (cost) AS (
        SELECT min(hash_cost) FROM users WHERE tenant_id = $1
        UNION ALL
        SELECT (SELECT min(hash_cost) FROM users WHERE tenant_id = $1 AND hash_cost > classes.cost)
        FROM classes WHERE cost IS NOT NULL
    )
    SELECT cost, (SELECT password_hash FROM users WHERE tenant_id = $1 AND hash_cost = classes.cost LIMIT 1)
    FROM classes WHERE cost IS NOT NULL
"""


@dataclass(frozen=True, slots=True)
class Verdict:
    matches: bool
    needs_new_hash: bool
    # The hashing done: how many spellings were tried, and the seconds that took.
    tries: int
    seconds: float


@dataclass(slots=True)
class _Timing:
    seconds: deque[float] = field(default_factory=lambda: deque(maxlen=5))
    at: float = 0.0
    lock: asyncio.Lock = field(default_factory=asyncio.Lock)


def spellings(password: str) -> list[str]:
    """As typed first, for imported hashes. Devices differ in how they compose `ü`; new hashes use NFC."""
    forms = (password, unicodedata.normalize("NFC", password), unicodedata.normalize("NFD", password))
    return list(dict.fromkeys(forms))


class Passwords:
    def __init__(
        self, database: Database, strength: hashes.Strength, threads: int, hash_secrets: HashSecrets
    ) -> None:
        self.hash_secrets = hash_secrets
        self._database = database
        self._strength = strength
        self._pool = ThreadPoolExecutor(threads, thread_name_prefix="hashing", initializer=_give_way)
        # One more than the threads, so that they never idle. Other tenants wait behind no more than these.
        self._tenants = KeyedSemaphore(threads + 1)
        self._decoys: dict[str, str] = {}
        self._timings: defaultdict[tuple[str, int, int], _Timing] = defaultdict(_Timing)

    def close(self) -> None:
        self._pool.shutdown(cancel_futures=True)

    async def hash(self, password: str, algorithm: hashes.Algorithm) -> str:
        composed = unicodedata.normalize("NFC", password)
        return await self._off_loop(lambda: hashes.new_hash(composed, algorithm, self._strength))

    async def verify(self, tenant: TenantView, password: str, stored: str | None) -> Verdict:
        """With no hash, a decoy of the tenant's own format is verified, and nothing matches."""
        decoy = await self._decoy(tenant)
        tried = spellings(password)
        async with self._tenants.enter(tenant.id):
            matched, tries, seconds = await self._timed(tenant, stored or decoy, tried)
        if matched is None or not stored:
            return Verdict(False, False, tries, seconds)
        composed = unicodedata.normalize("NFC", password)
        wanted = hashes.new_cost_class(composed, tenant.policy.password_hash, self._strength)
        return Verdict(True, matched != composed or hashes.cost_class(stored) != wanted, tries, seconds)

    async def failure_seconds(self, tenant: TenantView, password: str, verdict: Verdict) -> float:
        """How much longer a refusal must take to look like a wrong password for the tenant's slowest hash."""
        decoy, tried = await self._decoy(tenant), spellings(password)
        rows = await self._database.read(_CLASSES, tenant.id)
        samples = {hashes.cost_class(decoy): decoy} | {row[0]: row[1] for row in rows}
        if len(samples) == 1:
            return verdict.seconds / verdict.tries * (len(tried) - verdict.tries)
        usual = [
            sum([await self._usual_seconds(tenant, *sample, it) for it in tried])
            for sample in samples.items()
        ]
        return max(0.0, max(usual) * _MARGIN - verdict.seconds)

    async def _usual_seconds(self, tenant: TenantView, cost: str, sample: str, password: str) -> float:
        timing = self._timings[_timing_key(cost, password)]
        async with timing.lock:
            if not timing.seconds or time.monotonic() - timing.at > _TIMING_SECONDS:
                await self._timed(tenant, sample, [_as_costly_as(password)])
        return median(timing.seconds)

    async def _timed(
        self, tenant: TenantView, stored: str, tried: list[str]
    ) -> tuple[str | None, int, float]:
        whole = await self._with_secret(tenant, stored)
        matched, times = await self._off_loop(lambda: _first_match(whole, tried))
        for password, seconds in zip(tried, times, strict=False):
            timing = self._timings[_timing_key(hashes.cost_class(stored), password)]
            timing.seconds.append(seconds)
            timing.at = time.monotonic()
        return matched, len(times), sum(times)

    async def _with_secret(self, tenant: TenantView, stored: str) -> str:
        """An error in place of a refusal would tell who has such a hash."""
        try:
            return await self.hash_secrets.reveal(tenant.id, stored)
        except Undecryptable as error:
            log.error("An imported hash in tenant %s can't be verified. %s", tenant.slug, error)
            return stored

    async def _decoy(self, tenant: TenantView) -> str:
        algorithm = tenant.policy.password_hash
        if algorithm not in self._decoys:
            self._decoys[algorithm] = await self.hash(secrets.token_urlsafe(24), algorithm)
        return self._decoys[algorithm]

    async def _off_loop(self, work: Callable[[], Result]) -> Result:
        return await asyncio.get_running_loop().run_in_executor(self._pool, work)


def _give_way() -> None:
    """Only Linux has a priority for each thread. Elsewhere this would lower the whole process's."""
    if sys.platform == "linux":
        with suppress(OSError):
            os.nice(_NICENESS)


def _timing_key(cost: str, password: str) -> tuple[str, int, int]:
    """Some formats take longer for a longer password, no time at all past 512 bytes, and two tries with quotes.

    So lengths are timed apart, in half octaves, of which one ends at 512.
    """
    size, with_slashes = _sizes(password)
    return cost, _half_octave(size), _half_octave(with_slashes) if with_slashes > size else 0


def _half_octave(size: int) -> int:
    return (max(size, 16) ** 2 - 1).bit_length()


def _sizes(password: str) -> tuple[int, int]:
    typed = hashes.utf8(password)
    return len(typed), len(hashes.slashed(typed))


def _as_costly_as(password: str) -> str:
    size, with_slashes = _sizes(password)
    return ("'" * (with_slashes - size) + secrets.token_hex(8192))[:size]


def _first_match(stored: str, tried: list[str]) -> tuple[str | None, list[float]]:
    """The spelling that matches, and the seconds that each try took."""
    times = []
    for password in tried:
        started = time.perf_counter()
        matches = hashes.verify(password, stored)
        times.append(time.perf_counter() - started)
        if matches:
            return password, times
    return None, times
