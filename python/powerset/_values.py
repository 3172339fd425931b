"""Python's values as the fields and files of a request."""

from __future__ import annotations

import json
import os
import warnings
from codecs import BOM_UTF8
from collections.abc import Iterable, Mapping, Set
from typing import Any

from . import _automata_lib, _engine
from ._results import InputWarning, Problem, invalid_option

BINARY = (bytes, bytearray, memoryview)
FILES = (*BINARY, os.PathLike)
SCALARS = frozenset({str, int, float, bool, type(None)})

# As in the engine. It also stops a list that holds itself.
DEEPEST_NESTING = 127

encode_json = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


class Request:
    """Files travel beside the JSON, so that the engine tells their encoding and a fault in one is that file's."""

    def __init__(self) -> None:
        self.fields: dict[str, Any] = {}
        self.files: list[tuple[str, str | None, bytes]] = []
        self.own_paths: list[os.PathLike[str]] = []
        # The engine opens these itself, as for the command.
        self.assignment_path: os.PathLike[str] | None = None
        self.class_paths: list[os.PathLike[str]] = []

    def add(self, name: str, value: object) -> None:
        self.fields[name] = plain(value)

    def add_machine(self, name: str, machine: object) -> None:
        if isinstance(machine, FILES):
            self.files.append((name, None, content(machine)))
            self.own_paths += [machine] if isinstance(machine, os.PathLike) else []
        else:
            self.add(name, machine)

    def add_assignment(self, name: str, assignment: object) -> None:
        if isinstance(assignment, os.PathLike):
            self.assignment_path = existing(assignment)
        else:
            self.add_machine(name, assignment)

    def add_machines(self, name: str, machines: object) -> None:
        items = as_list(machines)
        if any(isinstance(machine, FILES) for machine in items):
            self.files += [(name, None, content(machine)) for machine in items]
        else:
            self.add(name, items)

    def add_submissions(self, name: str, submissions: object) -> None:
        """A list of `{"id", "machine"}` and of paths, or a map from ids to machines."""
        if isinstance(submissions, Mapping):
            submissions = [{"id": key, "machine": machine} for key, machine in submissions.items()]
        given = as_list(submissions)
        self.class_paths = [existing(item) for item in given if isinstance(item, os.PathLike)]
        items = [as_submission(item) for item in given if not isinstance(item, os.PathLike)]
        if self.class_paths or any(isinstance(item.get("machine"), FILES) for item in items):
            for position, item in enumerate(items, 1):
                self.files.append((name, str(item.get("id", position)), content(item.get("machine") or "")))
        else:
            self.add(name, items)


def as_list(value: object) -> list[Any]:
    is_one = isinstance(value, (str, Mapping, *FILES)) or not isinstance(value, Iterable)
    return [value] if is_one else list(value)  # type: ignore[call-overload]


def as_submission(item: object) -> Mapping[str, Any]:
    return item if isinstance(item, Mapping) and ("machine" in item or "id" in item) else {"machine": item}


def existing(path: os.PathLike[str]) -> os.PathLike[str]:
    """Raises what `open` would, if there is no such file."""
    os.stat(path)
    return path


def content(machine: object) -> bytes:
    if isinstance(machine, BINARY):
        return bytes(machine)
    if isinstance(machine, os.PathLike):
        with open(machine, "rb") as file:
            return file.read()
    text = machine if isinstance(machine, str) else encode_json(plain(machine))
    # The mark overrules an XML declaration, which no longer holds for text that is decoded.
    return BOM_UTF8 + text.encode("utf-8", "surrogatepass")


def plain(value: Any, depth: int = 0) -> Any:
    """The value in JSON's own types."""
    if type(value) in SCALARS:
        return value
    if depth > DEEPEST_NESTING:
        raise Problem({"code": "malformed", "detail": f"A value is nested more than {DEEPEST_NESTING} deep."})
    if isinstance(value, (list, tuple)):
        return [item if type(item) is str else plain(item, depth + 1) for item in value]
    if isinstance(value, (dict, Mapping)):
        return {key if type(key) is str else plain_key(key): plain(item, depth + 1) for key, item in value.items()}
    if isinstance(value, (str, int, float)):
        return value
    if isinstance(value, Set):
        return plain(_automata_lib.in_natural_order(value), depth)
    if isinstance(value, FILES):
        text, guesses = _engine.decode(content(value))
        for code, message in guesses:
            warnings.warn(InputWarning(code, message), stacklevel=2)
        return text
    if _automata_lib.is_automaton(value):
        return _automata_lib.as_machine(value)
    if isinstance(value, Iterable):
        return plain(list(value), depth)
    raise invalid_option(f"A value of the type {type(value).__name__} cannot be read. Use dicts, lists and text.")


def plain_key(key: object) -> str:
    """`None` is the empty move, and `("p", "a")` the state and symbol of a move."""
    if key is None:
        return ""
    if isinstance(key, tuple):
        return ",".join(map(plain_key, key))
    if isinstance(key, str):
        return str.__str__(key)
    if isinstance(key, int):
        return str(int(key))
    raise invalid_option(f"A key of the type {type(key).__name__} cannot be read. Use text.")
