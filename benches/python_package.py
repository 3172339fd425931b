"""Times the Python package: its import, what a call costs beyond the engine, and beside automata-lib."""

import json
import random
import subprocess
import sys
import timeit
from collections.abc import Callable

import powerset
from automata.fa.dfa import DFA
from automata.fa.nfa import NFA
from powerset import _engine
from powerset._values import Request


def best(job: Callable[[], object]) -> float:
    timer = timeit.Timer(job)
    number = max(1, timer.autorange()[0] // 4)
    return min(timer.repeat(5, number)) / number


def kth_from_end(k: int) -> NFA:
    moves = {f"q{i}": {"0": {f"q{i + 1}"}, "1": {f"q{i + 1}"}} for i in range(1, k)}
    moves |= {"q0": {"0": {"q0"}, "1": {"q0", "q1"}}, f"q{k}": {}}
    return NFA(
        states=set(moves), input_symbols={"0", "1"}, transitions=moves, initial_state="q0", final_states={f"q{k}"}
    )


def import_seconds() -> float:
    script = "import time; began = time.perf_counter(); import powerset; print(time.perf_counter() - began)"
    return min(float(subprocess.check_output([sys.executable, "-I", "-c", script])) for _ in range(10))


def overhead() -> None:
    """The engine's own time is that of the bare call, with its JSON made beforehand and left unread."""
    reference, answer = (powerset.minimize(kth_from_end(k))["machine"] for k in (2, 3))
    fields = {"reference": reference, "submission": answer}
    text, request = json.dumps(fields), Request()
    whole = best(lambda: powerset.grade(**fields))
    engine = best(lambda: _engine.call("grade", text, request))
    print(f"grade of 8 states: {whole * 1e6:.0f} µs, {(whole - engine) * 1e6:.0f} µs more than the engine's own")


def beside_automata_lib() -> None:
    """Both sides start from automata-lib's objects, and end with the whole result in Python."""
    small, large = kth_from_end(3), kth_from_end(13)
    other = NFA.from_dfa(DFA.from_nfa(kth_from_end(10)))
    tenth = kth_from_end(10)
    rng = random.Random(1)
    words = ["".join(rng.choices("01", k=2000)) for _ in range(100)]
    jobs: list[tuple[str, Callable[[], object], Callable[[], object]]] = [
        ("determinize, 8 subsets", lambda: powerset.determinize(small), lambda: DFA.from_nfa(small, minify=False)),
        ("determinize, 8,192", lambda: powerset.determinize(large), lambda: DFA.from_nfa(large, minify=False)),
        ("minimize, 8,192", lambda: powerset.minimize(large), lambda: DFA.from_nfa(large)),
        ("compare, 11 and 1,024 states", lambda: powerset.compare(tenth, other), lambda: tenth == other),
        (
            "accepts, 100 long words",
            lambda: powerset.accepts(large, words),
            lambda: list(map(large.accepts_input, words)),
        ),
    ]
    print(f"{'':32}{'powerset ms':>12}{'automata-lib ms':>17}{'ratio':>8}")
    for name, ours, theirs in jobs:
        mine, peer = best(ours), best(theirs)
        print(f"{name:32}{mine * 1e3:12.3f}{peer * 1e3:17.3f}{peer / mine:8.1f}")


if __name__ == "__main__":
    print(f"import: {import_seconds() * 1e3:.1f} ms")
    overhead()
    beside_automata_lib()
