"""What a function gives beside dicts and plain text."""

from __future__ import annotations

from typing import Any


class Problem(Exception):
    """A failure, as the service would report it."""

    __module__ = "powerset"

    code: str
    """A stable name for the kind of failure, such as `no_initial_state`."""
    detail: str
    """The cause, the place and the way out."""
    pointer: str | None
    """A JSON Pointer to the fault among the arguments, such as `/machine/transitions/3`."""
    line: int | None
    """The fault's line in the file, from 1."""
    column: int | None
    """The fault's column in that line, from 1."""
    limit: str | None
    """The name of the limit that was reached, such as `state_limit`."""

    def __init__(self, problem: dict[str, Any]) -> None:
        super().__init__(problem)
        self.code = problem["code"]
        self.detail = problem["detail"]
        self.pointer = problem.get("pointer")
        self.line = problem.get("line")
        self.column = problem.get("column")
        self.limit = problem.get("limit")

    def __str__(self) -> str:
        return f"{self.detail} [{self.code}]"


def invalid_option(detail: str) -> Problem:
    return Problem({"code": "invalid_option", "detail": detail})


class InputWarning(UserWarning):
    """A guess that was made about the input. The format `json` has these under `"warnings"` instead."""

    __module__ = "powerset"

    def __init__(self, code: str, message: str) -> None:
        super().__init__(code, message)
        self.code = code
        self.message = message

    def __str__(self) -> str:
        return f"{self.message} [{self.code}]"


class Svg(str):
    """A picture's text, which shows itself in a notebook."""

    __module__ = "powerset"

    def _repr_svg_(self) -> str:
        return str(self)


class Html(str):
    """A page's text, which shows itself in a notebook."""

    __module__ = "powerset"

    def _repr_html_(self) -> str:
        # Imported here, since its table of entities would slow every `import powerset`.
        from html import escape

        # A frame keeps the page's styles from restyling the notebook.
        return f'<iframe sandbox srcdoc="{escape(self)}" style="width: 100%; height: 40rem; border: 0"></iframe>'
