"""Timing, memory and tables."""

import ctypes
import multiprocessing
import re
import time
from collections.abc import Callable
from pathlib import Path
from statistics import geometric_mean


def timed(work, patience=1.0):
    """The best time of as many runs as fit in `patience` seconds, and the last value."""
    times = []
    while sum(times) < patience and len(times) < 200:
        start = time.perf_counter()
        value = work()
        times.append(time.perf_counter() - start)
    return min(times), value


def in_child(work, limit):
    """The value of `work` in a forked process, or None if it dies or outlasts `limit` seconds."""
    receiver, sender = multiprocessing.Pipe(duplex=False)
    child = multiprocessing.get_context("fork").Process(target=lambda: sender.send(work()))
    child.start()
    sender.close()
    try:
        return receiver.recv() if receiver.poll(limit) else None
    except EOFError:
        return None
    finally:
        child.kill()
        child.join()


def peak_megabytes():
    return int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]) / 1024


def time_and_memory(work: Callable[[], object]) -> tuple[float, float]:
    """The best time of `work`, and how far it makes resident memory rise, in MB."""
    ctypes.CDLL(None).malloc_trim(0)
    Path("/proc/self/clear_refs").write_text("5")
    before = peak_megabytes()
    return timed(work, 0.1)[0], peak_megabytes() - before


def table_row(*cells):
    shown = (
        f"{float(f'{cell:.3g}'):g}" if isinstance(cell, float) else str(cell) for cell in cells
    )
    print("|", " | ".join(shown), "|", flush=True)


def table_head(*names):
    table_row(*names)
    print("|" + "---|" * len(names))


def speed_up(ours: float, theirs: float, winner: str) -> float | str:
    """Only a bound if no peer finished."""
    return f"> {theirs / ours:.3g}" if winner.startswith("none") else theirs / ours


def summarise(speed_ups: list[float | str]) -> None:
    """Leaves out the bounds, which say more about our patience than about the peers."""
    measured = [ratio for ratio in speed_ups if not isinstance(ratio, str)]
    print(
        f"\nGeometric mean {geometric_mean(measured):.3g} and least {min(measured):.3g},",
        f"over the {len(measured)} of {len(speed_ups)} that a peer finished.",
    )
