"""The server's processes: one worker, or several on one socket under a parent that replaces any that dies."""

import asyncio
import logging
import multiprocessing
import signal
import socket
import sys
import time
from collections.abc import Callable, Coroutine
from multiprocessing.connection import wait
from multiprocessing.process import BaseProcess
from typing import Any

from reading.errors import PolyloginError
from server.chores import doing_chores
from server.listening import listening
from server.logs import configure_logging
from server.services import open_services
from server.settings import Settings

log = logging.getLogger("polylogin")

_STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM)
# So that a worker that can't start is not restarted in a tight loop.
_RESTART_SECONDS = 1


def serve(settings: Settings, listener: socket.socket, workers: int) -> None:
    """Until SIGINT or SIGTERM."""
    if workers == 1:
        _run(_work(settings, listener))
    else:
        _supervise(lambda: _start_worker(settings, listener), workers, listener)


def _run(work: Coroutine[Any, Any, None]) -> None:
    try:
        import uvloop
    except ImportError:  # Sanic installs it wherever it runs
        asyncio.run(work)
    else:
        uvloop.run(work)


async def _work(settings: Settings, listener: socket.socket) -> None:
    stop, loop = asyncio.Event(), asyncio.get_running_loop()
    for number in _STOP_SIGNALS:
        signal.signal(number, lambda *_: loop.call_soon_threadsafe(stop.set))
    if parent := multiprocessing.parent_process():  # a killed parent leaves no worker behind

        def orphaned() -> None:
            loop.remove_reader(parent.sentinel)
            stop.set()

        loop.add_reader(parent.sentinel, orphaned)
    async with open_services(settings) as services, doing_chores(services), listening(services, listener):
        await stop.wait()


def _worker_main(settings: Settings, listener: socket.socket) -> None:
    configure_logging(settings)
    try:
        _run(_work(settings, listener))
    except PolyloginError as error:
        log.error("A worker could not start: %s", error)
        sys.exit(1)


def _start_worker(settings: Settings, listener: socket.socket) -> BaseProcess:
    process = multiprocessing.get_context("spawn").Process(target=_worker_main, args=(settings, listener))
    process.start()
    return process


def _supervise(start: Callable[[], BaseProcess], count: int, listener: socket.socket) -> None:
    stopping: list[int] = []
    for number in _STOP_SIGNALS:
        signal.signal(number, lambda received, _: stopping.append(received))
    workers = [start() for _ in range(count)]
    while not stopping:
        if wait([worker.sentinel for worker in workers], timeout=0.2):
            time.sleep(_RESTART_SECONDS)
            for index, worker in enumerate(workers):
                if not worker.is_alive() and not stopping:
                    log.error("Worker %s ended with status %s, and is replaced", worker.pid, worker.exitcode)
                    workers[index] = start()
    listener.close()
    for worker in workers:
        worker.terminate()
    for worker in workers:
        worker.join()
