"""Turns NFAs into DFAs and shows why: subset tables, traces, counterexamples and fair grades.

    >>> import powerset
    >>> powerset.minimize({"regex": "(0|1)*01"})["counts"]["states"]
    3

Each function is an operation of the powerset service, run in this process. A machine is a dict, a file's text or
bytes, a `pathlib.Path`, or an automata-lib `DFA` or `NFA`; a `str` is never taken for a file's name. A function
returns the service's JSON as a dict, or text for another `format`. A failure raises `Problem`.
"""

from ._engine import VERSION as __version__
from ._functions import FUNCTIONS as _FUNCTIONS
from ._results import Html, InputWarning, Problem, Svg

globals().update(_FUNCTIONS)

__all__ = ["Html", "InputWarning", "Problem", "Svg", "__version__", *_FUNCTIONS]
