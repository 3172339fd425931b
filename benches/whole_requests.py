#!/usr/bin/env python3
"""Whole requests on loopback, each beside its peer in the same run. Needs wrk, rustc and automata-lib.

python3 benches/whole_requests.py [target/release/powerset]

With POWERSET_BASELINE set to another build's binary, that one writes the large JSON too.
"""

import http.client
import json
import os
import re
import socket
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from random import Random
from typing import Any

from automata.fa.dfa import DFA
from automata.fa.nfa import NFA

Machine = dict[str, Any]
BINARY = sys.argv[1] if len(sys.argv) > 1 else "target/release/powerset"


class Server:
    def __init__(self, port: int, pid: int) -> None:
        self.port, self.pid = port, pid
        self.computes: list[float] = []

    def post(self, operation: str, body: bytes) -> bytes:
        connection = http.client.HTTPConnection("127.0.0.1", self.port)
        connection.request("POST", f"/v1/{operation}", body)
        response = connection.getresponse()
        answer = response.read()
        assert response.status == 200, answer
        self.computes.append(float(re.findall(r"compute;dur=([\d.]+)", response.headers["Server-Timing"])[0]) / 1000)
        return answer

    def timed(self, operation: str, request: dict[str, Any]) -> tuple[float, bytes]:
        """The whole call's seconds, and its answer."""
        body, self.computes = json.dumps(request).encode(), []
        return best_of(lambda: self.post(operation, body))

    def peak_mib(self) -> float:
        status = Path(f"/proc/{self.pid}/status").read_text()
        return int(status.split("VmHWM:")[1].split()[0]) / 1024


@contextmanager
def serve(binary: str = BINARY) -> Iterator[Server]:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    process = subprocess.Popen([binary, "serve", "--listen", f"127.0.0.1:{port}"], stderr=subprocess.DEVNULL)
    try:
        time.sleep(0.3)
        yield Server(port, process.pid)
    finally:
        process.kill()


def best_of(job: Callable[[], Any]) -> tuple[float, Any]:
    times = []
    for _ in range(5):
        began = time.perf_counter()
        result = job()
        times.append(time.perf_counter() - began)
    return min(times), result


def machine(states: int, moves: list[tuple[int, str, int]], accepting: list[int]) -> Machine:
    return {
        "states": [f"q{q}" for q in range(states)],
        "alphabet": ["a", "b"],
        "initial": "q0",
        "accepting": [f"q{q}" for q in accepting],
        "transitions": [[f"q{q}", a, f"q{r}"] for q, a, r in moves],
    }


def kth_from_end(k: int) -> Machine:
    chain = [(q, a, q + 1) for q in range(1, k) for a in "ab"]
    return machine(k + 1, [(0, "a", 0), (0, "b", 0), (0, "a", 1), *chain], [k])


def random_dfa(rng: Random, states: int) -> Machine:
    moves = [(q, a, rng.randrange(states)) for q in range(states) for a in "ab"]
    return machine(states, moves, rng.sample(range(states), states // 2))


def as_nfa(m: Machine) -> NFA:
    moves: dict[str, dict[str, set[str]]] = {q: {} for q in m["states"]}
    for q, a, r in m["transitions"]:
        moves[q].setdefault(a, set()).add(r)
    return NFA(
        states=set(m["states"]),
        input_symbols={"a", "b"},
        transitions=moves,
        initial_state="q0",
        final_states=set(m["accepting"]),
    )


def words(count: int, length: int) -> list[str]:
    rng = Random(1)
    return ["".join(rng.choices("ab", k=length)) for _ in range(count)]


def request_rate(server: Server) -> None:
    def rate(path: str, *flags: str) -> float:
        command = ["wrk", "-t1", "-c32", "-d3s", *flags, f"http://127.0.0.1:{server.port}{path}"]
        report = subprocess.run(command, capture_output=True, text=True, check=True).stdout
        assert "Non-2xx" not in report, report
        return float(re.findall(r"Requests/sec:\s*([\d.]+)", report)[0])

    with tempfile.NamedTemporaryFile("w", suffix=".lua") as script:
        script.write(f"wrk.method = 'POST'\nwrk.body = [=[{json.dumps(kth_from_end(2))}]=]\n")
        script.flush()
        rounds = [(rate("/healthz"), rate("/v1/determinize", "-s", script.name)) for _ in range(2)]
    health, work = (max(rates) for rates in zip(*rounds, strict=True))
    print(f"determinize, 3 states: {work:,.0f} a second, {work / health:.0%} of /healthz's {health:,.0f}")


def membership(server: Server) -> None:
    sample = words(100, 2000)
    for name, m in [
        ("DFA of 8", random_dfa(Random(2), 8)),
        ("NFA of 4", kth_from_end(3)),
        ("NFA of 64", kth_from_end(63)),
    ]:
        nfa = as_nfa(m)
        theirs, wanted = best_of(lambda: [nfa.accepts_input(word) for word in sample])  # noqa: B023
        ours, answer = server.timed("accepts", {"machine": m, "words": sample})
        assert [result["accepted"] for result in json.loads(answer)["results"]] == wanted
        compute = min(server.computes)
        print(
            f"accepts, {name} states: automata-lib {theirs * 1e3:.0f} ms, compute {compute * 1e3:.2f} ms"
            f" (x{theirs / compute:.0f}), whole request {ours * 1e3:.2f} ms (x{theirs / ours:.0f})"
        )


def wrong_class(rng: Random, reference: Machine) -> list[Machine]:
    """Answers with one, two and five slips, and unrelated NFAs: half have no repair, so cost a full search."""
    answers: list[Machine] = []
    right = DFA.from_nfa(as_nfa(reference))
    while len(answers) < 1000:
        slips = [1, 2, 5, 0][len(answers) % 4]
        moves = [list(move) for move in reference["transitions"]]
        for move in rng.sample(moves, slips):
            move[2] = rng.choice(reference["states"])
        if not slips:
            moves = random_dfa(rng, 8)["transitions"] + random_dfa(rng, 8)["transitions"][::3]
        answer = reference | {"transitions": moves}
        if DFA.from_nfa(as_nfa(answer)) != right:
            answers.append(answer)
    return answers


def grading(server: Server) -> None:
    rng = Random(3)
    candidates = (random_dfa(rng, 8) for _ in range(1000))
    reference = next(m for m in candidates if len(DFA.from_nfa(as_nfa(m)).states) == 8)
    answers, right = wrong_class(rng, reference), as_nfa(reference)
    theirs, verdicts = best_of(lambda: [as_nfa(answer) == right for answer in answers])
    submissions = [{"id": str(i), "machine": answer} for i, answer in enumerate(answers)]
    ours, answer = server.timed("grade/batch", {"reference": reference, "submissions": submissions})
    results = json.loads(answer)["results"]
    assert not any(verdicts) and all(result["verdict"] == "incorrect" for result in results)
    repaired = sum(result["repair"] is not None for result in results)
    print(f"grading 1,000 ({repaired} repaired): {ours * 1e3:.0f} ms, automata-lib {theirs * 1e3:.0f} ms")


def growth() -> None:
    def ring(states: int) -> Machine:
        return machine(states, [(q, a, (q + 1 + (a == "b")) % states) for q in range(states) for a in "ab"], [0])

    cases: list[tuple[str, str, Callable[[int], dict[str, Any]]]] = [
        ("states", "determinize", lambda n: {"machine": ring(20_000 * n)}),
        ("states", "minimize", lambda n: {"machine": ring(20_000 * n)}),
        ("word length", "accepts", lambda n: {"machine": kth_from_end(40), "words": words(1, 500_000 * n)}),
        ("words", "accepts", lambda n: {"machine": kth_from_end(40), "words": words(20_000 * n, 20)}),
        ("word length", "trace", lambda n: {"machine": kth_from_end(10), "word": words(1, 20_000 * n)[0]}),
    ]
    for what, operation, request in cases:
        measures = []
        for scale in (1, 10):
            with serve() as server:
                idle = server.peak_mib()
                seconds, answer = server.timed(operation, request(scale))
                measures.append((seconds, server.peak_mib() - idle, len(answer)))
        took, memory, size = (large / small for small, large in zip(*measures, strict=True))
        print(f"{operation}, 10 times the {what}: time x{took:.1f}, memory x{memory:.1f}, result x{size:.1f}")


def peak_memory() -> None:
    with serve() as server:
        server.timed("determinize", {"machine": kth_from_end(20), "counts_only": True, "complete": False})
        print(f"determinize, 2^20 subsets: the server's peak is {server.peak_mib() * 1.048576:.0f} MB")


def large_json(binary: str) -> None:
    nfa = json.dumps(kth_from_end(17)).encode()
    with serve(binary) as server:
        over_http, answer = best_of(lambda: server.post("determinize", nfa))
    command = [binary, "determinize", "-"]
    by_command, _ = best_of(lambda: subprocess.run(command, input=nfa, stdout=subprocess.DEVNULL, check=True))
    print(
        f"{len(answer) / 1e6:.0f} MB of JSON from {binary}:"
        f" {over_http * 1e3:.0f} ms over HTTP, {by_command * 1e3:.0f} ms by the command"
    )


def command_start() -> None:
    def seconds(command: list[str]) -> float:
        began = time.perf_counter()
        subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
        return time.perf_counter() - began

    with tempfile.TemporaryDirectory() as folder:
        empty, reference, answer = (f"{folder}/{name}" for name in ("empty", "reference.json", "answer.json"))
        subprocess.run(["rustc", "-O", "-o", empty, "-"], input=b"fn main() {}", check=True)
        Path(reference).write_text(json.dumps(kth_from_end(2)))
        Path(answer).write_text(json.dumps(random_dfa(Random(4), 4)))
        pairs = [(seconds([empty]), seconds([BINARY, "grade", "--reference", reference, answer])) for _ in range(500)]
    idle, ours = (statistics.median(times) * 1e3 for times in zip(*pairs, strict=True))
    print(f"the command grades a wrong answer of 4 states in {ours:.2f} ms; an empty Rust program takes {idle:.2f} ms")


if __name__ == "__main__":
    with serve() as running:
        for measure in (request_rate, membership, grading):
            measure(running)
    growth()
    peak_memory()
    for build in filter(None, [BINARY, os.environ.get("POWERSET_BASELINE")]):
        large_json(build)
    command_start()
