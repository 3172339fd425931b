#!/usr/bin/env python3
"""Checks that blow-ups neither slow small requests nor take the server past its memory bound.

Starts a server on loopback. Two processes offer it small and everyday requests at fixed rates throughout. For the
middle four fifths of the time, another sends blow-ups without pause. Linux only.
"""

import argparse
import gc
import http.client
import itertools
import math
import os
import re
import select
import socket
import statistics
import sys
import threading
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from pathlib import Path

from server import MIB, Server, serve
from soak_load import EVERYDAY, SMALL, BlowUp, blow_ups

MOST_SLOWDOWN = 2
EVERYDAY_RATE = 2
LONGEST_EVERYDAY = 2
MOST_GROWTH = 1.5
# In a shorter run, chance decides which blow-ups meet, and so the mean of memory.
SECONDS_TO_JUDGE_GROWTH = 120
MOST_SMALL_CONNECTIONS = 256
PATIENCE = 60


def connect(port: int) -> socket.socket:
    connection = socket.create_connection(("127.0.0.1", port), timeout=PATIENCE)
    connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return connection


@dataclass
class Sample:
    """One small request. Times are seconds of the monotonic clock, which processes share."""

    kind: str
    due: float
    sent: float = 0
    seconds: float = math.inf
    outcome: str = "no answer"


def status_if_whole(response: bytes) -> str | None:
    head, end, body = response.partition(b"\r\n\r\n")
    length = re.search(rb"content-length: (\d+)", head)
    return head[9:12].decode() if end and length and len(body) >= int(length[1]) else None


def offer(requests: dict[str, bytes], port: int, start: float, seconds: float, rate: float) -> list[Sample]:
    """Sends each request when it is due, on another connection if the earlier ones are unanswered."""
    gc.disable()
    kinds = itertools.cycle(requests)
    samples = [Sample(next(kinds), start + i / rate) for i in range(int(seconds * rate))]
    unsent = samples[::-1]
    idle: list[socket.socket] = []
    busy: dict[socket.socket, tuple[Sample, bytes]] = {}
    while (unsent or busy) and time.monotonic() < start + seconds + PATIENCE:
        wait = max(0, unsent[-1].due - time.monotonic()) if unsent else 1
        for connection in select.select([*busy, *idle], [], [], wait)[0]:
            if connection not in busy:
                # The server has timed out an idle connection.
                idle.remove(connection)
                connection.close()
                continue
            sample, response = busy.pop(connection)
            try:
                more = connection.recv(1 << 16)
            except OSError:
                more = b""
            now = time.monotonic()
            if not more:
                connection.close()
            elif status := status_if_whole(response + more):
                sample.seconds, sample.outcome = now - sample.sent, status
                idle.append(connection)
            else:
                busy[connection] = sample, response + more
        if unsent and unsent[-1].due <= time.monotonic():
            sample = unsent.pop()
            sample.sent = time.monotonic()
            if len(busy) < MOST_SMALL_CONNECTIONS:
                try:
                    connection = idle.pop() if idle else connect(port)
                    connection.sendall(requests[sample.kind])
                    busy[connection] = sample, b""
                except OSError as error:
                    sample.outcome = type(error).__name__
    return samples


def read_outcome(connection: socket.socket, leaves: bool) -> str:
    if leaves and not select.select([connection], [], [], 0)[0]:
        return "left"
    with closing(http.client.HTTPResponse(connection)) as response:
        response.begin()
        if leaves:
            return "left" if response.status == 200 else str(response.status)
        while response.read(MIB):
            pass
        return "cut short" if response.length else str(response.status)


def send(port: int, blow_up: BlowUp) -> list[str]:
    try:
        with ExitStack() as stack:
            connections = [stack.enter_context(connect(port)) for _ in range(blow_up.copies)]
            for connection in connections:
                connection.sendall(blow_up.request)
            time.sleep(blow_up.leave_after or 0)
            return [read_outcome(connection, blow_up.leave_after is not None) for connection in connections]
    except (OSError, http.client.HTTPException) as error:
        return [type(error).__name__]


def offer_blow_ups(port: int, load: list[BlowUp], start: float, end: float, clients: int) -> dict[str, Counter[str]]:
    """The clients take the kinds in turn. Those still waiting at the end go when this process does."""
    # Real callers have processors of their own.
    os.sched_setscheduler(0, os.SCHED_IDLE, os.sched_param(0))
    outcomes: dict[str, Counter[str]] = {blow_up.name: Counter() for blow_up in load}
    turns, lock = itertools.cycle(load), threading.Lock()

    def client() -> None:
        while time.monotonic() < end:
            blow_up = next(turns)
            seen = send(port, blow_up)
            with lock:
                outcomes[blow_up.name].update(seen)
            if seen == ["503"]:
                time.sleep(0.2)

    time.sleep(max(0, start - time.monotonic()))
    for _ in range(clients):
        threading.Thread(target=client, daemon=True).start()
    time.sleep(max(0, end - time.monotonic()))
    with lock:
        return {name: seen.copy() for name, seen in outcomes.items()}


def memory(server: Server, name: str) -> int:
    match = re.search(rf"{name}:\s*(\d+) kB", Path(f"/proc/{server.pid}/status").read_text())
    if not match:
        raise SystemExit("FAILED: the server has died")
    return int(match[1]) << 10


def statuses_counted(server: Server) -> Counter[str]:
    """By the server itself, so with those that no client stayed for."""
    with closing(http.client.HTTPConnection("127.0.0.1", server.port, timeout=PATIENCE)) as connection:
        connection.request("GET", "/metrics")
        text = connection.getresponse().read().decode()
    statuses: Counter[str] = Counter()
    for status, count in re.findall(r'^powerset_requests_total\{.*status="(\d+)".*\} (\d+)$', text, re.MULTILINE):
        statuses[status] += int(count)
    return statuses


@dataclass
class Run:
    start: float
    seconds: float
    resident: list[tuple[float, int]] = field(default_factory=list)

    def at(self, share: float) -> float:
        return self.start + share * self.seconds

    def watch(self, server: Server, until: float) -> None:
        while (now := time.monotonic()) < until:
            self.resident.append((now, memory(server, "VmRSS")))
            time.sleep(min(0.1, until - now))

    def resident_between(self, first: float, last: float) -> list[int]:
        return [size for when, size in self.resident if self.at(first) <= when < self.at(last)]


def percentile(values: Sequence[float], share: float) -> float:
    return sorted(values)[math.ceil(len(values) * share) - 1]


def tally(counts: Counter[str]) -> str:
    return ", ".join(f"{name}: {count}" for name, count in sorted(counts.items()))


def judge_small(run: Run, samples: list[Sample]) -> Iterator[str]:
    """Prints its part of the report, and yields each miss, as the two below do."""
    # The server has a hundredth of the run to warm up, and another to drop the blow-ups' work.
    quiet = [s for s in samples if run.at(0.01) <= s.due < run.at(0.1) or s.due >= run.at(0.91)]
    mixed = [s for s in samples if run.at(0.1) <= s.due < run.at(0.9)]
    print(f"\n{'small requests, ms':20}{'count':>8}{'median':>9}{'p99':>9}{'most':>9}{'sent late, p99':>16}")
    for name, phase in [("without blow-ups", quiet), ("with blow-ups", mixed)]:
        for label, rows in [(name, phase), *((f"  {kind}", [s for s in phase if s.kind == kind]) for kind in SMALL)]:
            times = "".join(f"{percentile([s.seconds for s in rows], share) * 1000:9.2f}" for share in (0.5, 0.99, 1))
            print(f"{label:20}{len(rows):8}{times}{percentile([s.sent - s.due for s in rows], 0.99) * 1000:16.2f}")
    slowdown = percentile([s.seconds for s in mixed], 0.99) / percentile([s.seconds for s in quiet], 0.99)
    outcomes = Counter(sample.outcome for sample in samples)
    print(f"p99 with blow-ups is {slowdown:.2f} times p99 without; {tally(outcomes)}")
    if not slowdown <= MOST_SLOWDOWN:
        yield f"the 99th percentile grew more than {MOST_SLOWDOWN} times"
    if set(outcomes) != {"200"}:
        yield "a small request failed"


def judge_everyday(run: Run, samples: list[Sample]) -> Iterator[str]:
    print(f"\n{'everyday requests, ms':24}{'median without':>16}{'median with':>14}{'most with':>12}")
    for kind in EVERYDAY:
        quiet = [s.seconds for s in samples if s.kind == kind and not run.at(0.1) <= s.due < run.at(0.9)]
        mixed = [s.seconds for s in samples if s.kind == kind and run.at(0.1) <= s.due < run.at(0.9)]
        without, among = (statistics.median(times) * 1000 for times in (quiet, mixed))
        print(f"  {kind:22}{without:16.1f}{among:14.1f}{max(mixed) * 1000:12.1f}")
        if max(mixed) > LONGEST_EVERYDAY:
            yield f"{kind} took over {LONGEST_EVERYDAY} s"
    if {sample.outcome for sample in samples} != {"200"}:
        yield "an everyday request failed"


def judge_blow_ups(load: list[BlowUp], outcomes: dict[str, Counter[str]], statuses: Counter[str]) -> Iterator[str]:
    print("\nblow-ups")
    for blow_up in load:
        seen = outcomes[blow_up.name]
        print(f"  {blow_up.name:32}{tally(seen)}")
        if blow_up.expected not in seen:
            yield f"{blow_up.name} never ended in {blow_up.expected}"
        # A client that means to leave may be given the refusal first.
        allowed = {blow_up.expected, "503"} | ({"422"} if blow_up.leave_after else set())
        if unexpected := set(seen) - allowed:
            yield f"{blow_up.name} ended in {', '.join(sorted(unexpected))}"
    print(f"all statuses, as the server counted them: {tally(statuses)}")
    if statuses["500"]:
        yield "the server answered 500"


def judge_memory(run: Run, server: Server, peak: int) -> Iterator[str]:
    tenths = [run.resident_between(i / 10, (i + 1) / 10) for i in range(10)]
    print("\nresident MiB in each tenth of the run; the first and the last have no blow-ups")
    print("  mean" + "".join(f"{statistics.mean(sizes) / MIB:7.0f}" for sizes in tenths))
    print("  most" + "".join(f"{max(sizes) / MIB:7.0f}" for sizes in tenths))
    growth = statistics.mean(run.resident_between(0.7, 0.9)) / statistics.mean(run.resident_between(0.2, 0.4))
    print(f"peak {peak / MIB:.0f} MiB, against a bound of {server.shown_bound}")
    print(f"the mean of tenths 8 and 9 is {growth:.2f} times that of tenths 3 and 4")
    if peak > server.bound()[0]:
        yield "memory passed the bound"
    if run.seconds >= SECONDS_TO_JUDGE_GROWTH and growth > MOST_GROWTH:
        yield f"memory grew more than {MOST_GROWTH} times"


def control(seconds: int, rate: int, clients: int, flags: Sequence[str]) -> None:
    """Shows what the machine alone adds: the blow-ups go to a second server, all of whose threads are idle ones."""
    with serve(flags) as server, serve(flags) as other, ProcessPoolExecutor(1) as timer:
        for thread in os.listdir(f"/proc/{other.pid}/task"):
            os.sched_setscheduler(int(thread), os.SCHED_IDLE, os.sched_param(0))
        run = Run(time.monotonic() + 1, seconds)
        small = timer.submit(offer, SMALL, server.port, run.start, run.seconds, rate)
        with ProcessPoolExecutor(1) as sender:
            sender.submit(offer_blow_ups, other.port, blow_ups(), run.at(0.1), run.at(0.9), clients).result()
        for miss in list(judge_small(run, small.result())):
            print(f"with no blow-up of its own, {miss}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=int, default=600, help="of the whole run (default: 600)")
    parser.add_argument("--rate", type=int, default=200, help="small requests a second (default: 200)")
    parser.add_argument("--clients", type=int, default=6, help="that send blow-ups (default: 6)")
    parser.add_argument("--control", action="store_true", help="send the blow-ups to another server")
    parser.add_argument("flags", nargs="*", help="for powerset serve, after --")
    options = parser.parse_args()
    if options.seconds < 20 or options.rate < 10 or options.clients < 1:
        parser.error("give at least 20 seconds, a rate of 10 and 1 client")
    if options.control:
        control(options.seconds, options.rate, options.clients, options.flags)
        return 0

    load = blow_ups()
    with serve(options.flags) as server, ProcessPoolExecutor(2) as timer:
        print(f"{options.seconds} s, {options.rate} small requests a second, {options.clients} clients of blow-ups")
        run = Run(time.monotonic() + 1, options.seconds)
        small = timer.submit(offer, SMALL, server.port, run.start, run.seconds, options.rate)
        everyday = timer.submit(offer, EVERYDAY, server.port, run.start, run.seconds, EVERYDAY_RATE)
        with ProcessPoolExecutor(1) as sender:
            large = sender.submit(offer_blow_ups, server.port, load, run.at(0.1), run.at(0.9), options.clients)
            run.watch(server, until=run.at(0.9))
            outcomes = large.result()
        run.watch(server, until=run.at(1))
        samples, peak = small.result(), memory(server, "VmHWM")
        misses = [
            *judge_small(run, samples),
            *judge_everyday(run, everyday.result()),
            *judge_blow_ups(load, outcomes, statuses_counted(server)),
            *judge_memory(run, server, peak),
        ]
    print("", *([f"FAILED: {miss}" for miss in misses] or ["ok"]), sep="\n")
    return 1 if misses else 0


if __name__ == "__main__":
    sys.exit(main())
