"""Hashing and verifying off the event loop, and making every failure in a tenant take the same time."""

import asyncio
import secrets
import time
import unicodedata
from collections import deque
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from statistics import median
from typing import TypeVar

from auth import hashes
from storage.database import Database
from tenants.views import TenantView

Result = TypeVar("Result")

# Failures are padded to this much more than the slowest class's usual time, to cover its spread.
_MARGIN = 1.3
# A class that no login has used for this long is timed again, since the machine's load changes.
_TIMING_SECONDS = 60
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


def spellings(password: str) -> list[str]:
    """As typed first, for imported hashes. Devices differ in how they compose `ü`; new hashes use NFC."""
    forms = (password, unicodedata.normalize("NFC", password), unicodedata.normalize("NFD", password))
    return list(dict.fromkeys(forms))


class Passwords:
    def __init__(self, database: Database, strength: hashes.Strength, threads: int) -> None:
        self._database = database
        self._strength = strength
        self._pool = ThreadPoolExecutor(threads, thread_name_prefix="hashing")
        self._decoys: dict[str, str] = {}
        self._timings: dict[tuple[str, int], deque[float]] = {}
        self._timed_at: dict[tuple[str, int], float] = {}
        self._timing = asyncio.Lock()

    def close(self) -> None:
        self._pool.shutdown(cancel_futures=True)

    async def hash(self, password: str, algorithm: hashes.Algorithm) -> str:
        composed = unicodedata.normalize("NFC", password)
        return await self._off_loop(lambda: hashes.new_hash(composed, algorithm, self._strength))

    async def verify(self, tenant: TenantView, password: str, stored: str | None) -> Verdict:
        """With no hash, a decoy of the tenant's own format is verified, and nothing matches."""
        decoy = await self._decoy(tenant)
        tried = spellings(password)
        matched, tries, seconds = await self._timed(stored or decoy, tried)
        if matched is None or not stored:
            return Verdict(False, False, tries, seconds)
        composed = unicodedata.normalize("NFC", password)
        wanted = hashes.new_cost_class(composed, tenant.policy.password_hash, self._strength)
        return Verdict(True, matched != composed or hashes.cost_class(stored) != wanted, tries, seconds)

    async def failure_seconds(self, tenant: TenantView, password: str, verdict: Verdict) -> float:
        """How much longer a refusal must take to look like a wrong password for the tenant's slowest hash."""
        decoy = await self._decoy(tenant)
        rows = await self._database.read(_CLASSES, tenant.id)
        samples = {hashes.cost_class(decoy): decoy} | {row[0]: row[1] for row in rows}
        tries = len(spellings(password))
        if len(samples) == 1:
            return verdict.seconds / verdict.tries * (tries - verdict.tries)
        slowest = max([await self._usual_seconds(cost, sample, password) for cost, sample in samples.items()])
        return max(0.0, slowest * tries * _MARGIN - verdict.seconds)

    async def _usual_seconds(self, cost: str, sample: str, password: str) -> float:
        key = _timing_key(cost, password)
        async with self._timing:
            if key not in self._timings or time.monotonic() - self._timed_at[key] > _TIMING_SECONDS:
                await self._timed(sample, [secrets.token_hex(4096)[: len(password.encode())]])
        return median(self._timings[key])

    async def _timed(self, stored: str, tried: list[str]) -> tuple[str | None, int, float]:
        matched, tries, seconds = await self._off_loop(lambda: _first_match(stored, tried))
        key = _timing_key(hashes.cost_class(stored), tried[0])
        self._timings.setdefault(key, deque(maxlen=5)).append(seconds / tries)
        self._timed_at[key] = time.monotonic()
        return matched, tries, seconds

    async def _decoy(self, tenant: TenantView) -> str:
        algorithm = tenant.policy.password_hash
        if algorithm not in self._decoys:
            self._decoys[algorithm] = await self.hash(secrets.token_urlsafe(24), algorithm)
        return self._decoys[algorithm]

    async def _off_loop(self, work: Callable[[], Result]) -> Result:
        return await asyncio.get_running_loop().run_in_executor(self._pool, work)


def _timing_key(cost: str, password: str) -> tuple[str, int]:
    """Some formats take longer for a longer password, so lengths are timed apart, in half octaves."""
    return cost, (max(len(password.encode()), 16) ** 2).bit_length()


def _first_match(stored: str, tried: list[str]) -> tuple[str | None, int, float]:
    started = time.perf_counter()
    matched = next((password for password in tried if hashes.verify(password, stored)), None)
    tries = len(tried) if matched is None else tried.index(matched) + 1
    return matched, tries, time.perf_counter() - started
