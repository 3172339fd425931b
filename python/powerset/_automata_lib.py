"""automata-lib's machines as machine JSON. The library itself is never imported."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from typing import Any

from ._results import Problem


def is_automaton(value: object) -> bool:
    return "Automaton" in library_classes(value)


def library_classes(value: object) -> set[str]:
    return {kind.__name__ for kind in type(value).__mro__ if kind.__module__.startswith("automata.")}


def as_machine(automaton: Any) -> dict[str, Any]:
    classes = library_classes(automaton)
    if "GNFA" in classes or not classes & {"DFA", "NFA"}:
        detail = f"automata-lib's {type(automaton).__name__} is not read. Pass a DFA or an NFA."
        raise Problem({"code": "not_a_finite_automaton", "detail": detail})
    names = state_names(automaton.initial_state, automaton.states)
    return {
        "states": list(names.values()),
        "alphabet": sorted(automaton.input_symbols),
        "initial": [names[automaton.initial_state]],
        "accepting": [names[state] for state in automaton.final_states],
        "transitions": [
            (names[source], symbol, names[target])
            for source, row in automaton.transitions.items()
            # The library allows rows for states that the machine does not have.
            if source in names
            for symbol, targets in row.items()
            for target in (targets if "NFA" in classes else [targets])
        ],
    }


def state_names(start: object, states: Iterable[object]) -> dict[object, str]:
    """Distinct names, the start's first. A state can be any value there, so `1` and `"1"` may both be one."""
    names: dict[object, str] = {}
    taken = set()
    for state in [start, *in_natural_order(state for state in states if state != start)]:
        name = unicodedata.normalize("NFC", name_of(state)) or "''"
        while name in taken:
            name += "'"
        taken.add(name)
        names[state] = name
    return names


def name_of(state: object) -> str:
    if isinstance(state, frozenset):
        return "{" + ",".join(map(name_of, in_natural_order(state))) + "}" if state else "∅"
    if isinstance(state, tuple):
        return "(" + ",".join(map(name_of, state)) + ")"
    return str(state)


def in_natural_order(states: Iterable[object]) -> list[object]:
    """With q2 before q10. A set's own order changes from run to run, and the results must not."""

    def key(state: object) -> tuple[str, str, str]:
        name = name_of(state)
        return re.sub("[0-9]+", lambda digits: digits[0].zfill(20), name), name, type(state).__name__

    return sorted(states, key=key)
