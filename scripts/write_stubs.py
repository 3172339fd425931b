#!/usr/bin/env python3
"""Writes python/powerset/__init__.pyi from the declarations of the installed package."""

from __future__ import annotations

import json
import textwrap
from pathlib import Path

from powerset._functions import LIMITS, OPERATIONS, Declaration, docstring, function_name, options, takes_several_last

STUBS = Path(__file__).resolve().parents[1] / "python/powerset/__init__.pyi"

HEAD = """\
# Written by scripts/write_stubs.py from the operations' declarations.

from collections.abc import Iterable, Mapping
from os import PathLike
from typing import Any, Literal, Protocol, overload

from typing_extensions import TypeAlias

from ._results import Html as Html
from ._results import InputWarning as InputWarning
from ._results import Problem as Problem
from ._results import Svg as Svg

__version__: str

class _Automaton(Protocol):
    @property
    def input_symbols(self) -> Any: ...
    @property
    def final_states(self) -> Any: ...

_Machine: TypeAlias = Mapping[str, Any] | str | bytes | bytearray | memoryview | PathLike[str] | _Automaton
"""

SIMPLE_TYPES = {"string": "str", "integer": "int", "number": "float", "boolean": "bool", "null": "None"}


def literal(choices: list[str]) -> str:
    return f"Literal[{', '.join(map(json.dumps, choices))}]"


def schema_type(schema: Declaration) -> str:
    if "enum" in schema:
        return literal(schema["enum"])
    if "anyOf" in schema:
        return " | ".join(map(schema_type, schema["anyOf"]))
    if schema.get("type") == "array":
        return f"Iterable[{schema_type(schema['items'])}]"
    return SIMPLE_TYPES.get(schema.get("type", ""), "Mapping[str, Any] | str")


def field_type(field: Declaration) -> str:
    if field["is_file"] or field["name"] == "assignment":
        return "Iterable[_Machine] | _Machine" if field["is_list"] else "_Machine"
    return schema_type(field["schema"])


def parameter(field: Declaration) -> str:
    if field["is_required"]:
        return f"{field['name']}: {field_type(field)}"
    return f"{field['name']}: {field_type(field)} | None = ..."


def overload(operation: Declaration, form: str, result: str, body: str) -> str:
    fields = {field["name"]: field for field in operation["fields"]}
    arguments = [fields[name] for name in operation["arguments"]]
    star = "*"
    if takes_several_last(operation):
        star = f"*more: {'_Machine' if arguments[-1]['is_file'] else schema_type(arguments[-1]['schema']['items'])}"
    keywords = [form if field["name"] == "format" else parameter(field) for field in options(operation)]
    limits = [f"{name}: {'float' if name == 'deadline' else 'int'} | None = ..." for name in LIMITS]
    parameters = "".join(f"    {text},\n" for text in [*map(parameter, arguments), star, *keywords, *limits])
    return f"@overload\ndef {function_name(operation)}(\n{parameters}) -> {result}:{body}\n"


def stubs() -> str:
    parts = [HEAD]
    for operation in OPERATIONS:
        documented = "\n" + textwrap.indent(f'r"""{docstring(operation)}\n"""', "    ")
        parts.append(overload(operation, 'format: Literal["json"] = ...', "dict[str, Any]", documented))
        if text_formats := operation["formats"][1:]:
            parts.append(overload(operation, f"format: {literal(text_formats)}", "str", " ..."))
        parts.append(overload(operation, "format: str", "Any", " ..."))
    return "\n".join(parts)


if __name__ == "__main__":
    STUBS.write_text(stubs(), encoding="utf-8")
