"""A function for each operation that the engine declares."""

from __future__ import annotations

import json
import sys
import warnings
from collections.abc import Callable
from typing import Any

from . import _engine
from ._results import Html, InputWarning, Problem, Svg, invalid_option
from ._values import Request, encode_json

Declaration = dict[str, Any]

LIMITS = {
    "state_limit": "The most states that may be built.",
    "memory_limit": "The most bytes of working memory.",
    "body_limit": "The most bytes of input.",
    "response_limit": "The most bytes of the result.",
    "deadline": "The most seconds. By default there is no end but Ctrl-C.",
}


def function_name(operation: Declaration) -> str:
    return str(operation["name"]).replace("/", "_").replace("-", "_")


def options(operation: Declaration) -> list[Declaration]:
    """The fields that are given by keyword alone."""
    return [field for field in operation["fields"] if field["name"] not in (*operation["arguments"], *LIMITS)]


def takes_several_last(operation: Declaration) -> bool:
    """Whether the last argument is a list, whose items may also be given one by one, as to the command."""
    return any(field["is_list"] and [field["name"]] == operation["arguments"][-1:] for field in operation["fields"])


def docstring(operation: Declaration) -> str:
    lines = [f"{operation['summary']}.", "", "Args:"]
    for field in operation["fields"]:
        if field["name"] == "format":
            lines.append(f"    format: `json` gives a dict. These give text: {', '.join(operation['formats'][1:])}.")
        elif field["name"] not in LIMITS:
            lines.append(f"    {field['name']}: {field['about']}")
    lines += [f"    {name}: {about}" for name, about in LIMITS.items()]
    return "\n".join(lines)


def text_signature(operation: Declaration) -> str:
    """What `help` and `inspect.signature` show."""
    keywords = [
        field["name"] if field["is_required"] else f"{field['name']}={field['default']!r}"
        for field in options(operation)
    ]
    star = "*more" if takes_several_last(operation) else "*"
    return f"({', '.join([*operation['arguments'], star, *keywords, *(f'{name}=None' for name in LIMITS)])})"


def adder(field: Declaration) -> Callable[[Request, str, object], None]:
    if field["name"] == "submissions":
        return Request.add_submissions
    if field["name"] == "assignment":
        return Request.add_assignment
    if not field["is_file"]:
        return Request.add
    return Request.add_machines if field["is_list"] else Request.add_machine


def checked_limit(name: str, value: object) -> Any:
    if name == "deadline":
        if isinstance(value, (int, float)) and value > 0:
            return value
        raise invalid_option(f"deadline must be a number of seconds above 0, not {value!r}.")
    if isinstance(value, int) and value > 0:
        return min(value, sys.maxsize >> 8)
    raise invalid_option(f"{name} must be a whole number above 0, not {value!r}.")


def make_function(operation: Declaration) -> Callable[..., Any]:
    name = function_name(operation)
    positional: list[str] = operation["arguments"]
    is_variadic = takes_several_last(operation)
    adders = {field["name"]: adder(field) for field in operation["fields"]}

    def by_name(arguments: tuple[object, ...], keywords: dict[str, object]) -> dict[str, object]:
        if len(arguments) > len(positional):
            if not is_variadic:
                raise TypeError(f"{name}() takes {len(positional)} positional arguments, not {len(arguments)}")
            arguments = (*arguments[: len(positional) - 1], arguments[len(positional) - 1 :])
        for field, value in zip(positional, arguments):
            if field in keywords:
                raise TypeError(f"{name}() got multiple values for argument {field!r}")
            keywords[field] = value
        return keywords

    def function(*arguments: object, **keywords: object) -> Any:
        request = Request()
        limits = {}
        try:
            for field, value in by_name(arguments, keywords).items():
                if field not in LIMITS:
                    (Request.add if value is None else adders.get(field, Request.add))(request, field, value)
                elif value is not None:
                    limits[field] = checked_limit(field, value)
            body, guesses = _engine.call(operation["name"], encode_json(request.fields), request, **limits)
        except _engine.Refused as refusal:
            raise Problem(json.loads(refusal.args[0])) from None
        form = (request.fields.get("format") or "json").strip()
        if form == "json":
            return json.loads(body.decode())
        for code, message in guesses:
            warnings.warn(InputWarning(code, message), stacklevel=2)
        return {"svg": Svg, "html": Html}.get(form, str)(body.decode())

    function.__name__ = function.__qualname__ = name
    function.__module__ = "powerset"
    function.__doc__ = docstring(operation)
    vars(function)["__text_signature__"] = text_signature(operation)
    return function


OPERATIONS: list[Declaration] = json.loads(_engine.declarations())
FUNCTIONS = {function_name(operation): make_function(operation) for operation in OPERATIONS}
