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

@overload
def inspect(
    machine: _Machine,
    *,
    format: Literal["json"] = ...,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> dict[str, Any]:
    r"""Say what kind a machine is, where it chooses, and what is useless in it.

    Args:
        machine: The machine to look at. It is never determinised.
        format: `json` gives a dict. These give text: text.
        source_format: How machines are read. By default it is told from their content.
        labels: `literal` reads a drawn label as its own tool would: no comma lists or trimming, and no letter stands for an empty move.
        empty_symbol: One more spelling of the empty move, such as `e`, even if the alphabet lists it.
        assume_start: The start state, where the file marks none.
        part: Which machine of a file that holds several, from 1. By default the first, with a warning.
        state_limit: The most states that may be built.
        memory_limit: The most bytes of working memory.
        body_limit: The most bytes of input.
        response_limit: The most bytes of the result.
        deadline: The most seconds. By default there is no end but Ctrl-C.
    """

@overload
def inspect(
    machine: _Machine,
    *,
    format: Literal["text"],
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> str: ...

@overload
def inspect(
    machine: _Machine,
    *,
    format: str,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> Any: ...

@overload
def convert(
    machine: _Machine,
    *,
    positions: bool | None = ...,
    assume_alphabet: Iterable[str] | None = ...,
    format: Literal["json"] = ...,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> dict[str, Any]:
    r"""Read a machine in any format, and write it in another.

    Args:
        machine: The machine to read.
        positions: Adds the machine's `positions`: where its author drew each state, or else where we lay it out.
        assume_alphabet: Reads the file as an answer to a question over these symbols is read: they decide what `e` or `Σ` is.
        format: `json` gives a dict. These give text: text, csv, jflap, automata-lib, mata, regex, dot, mermaid, tikz, svg.
        source_format: How machines are read. By default it is told from their content.
        labels: `literal` reads a drawn label as its own tool would: no comma lists or trimming, and no letter stands for an empty move.
        empty_symbol: One more spelling of the empty move, such as `e`, even if the alphabet lists it.
        assume_start: The start state, where the file marks none.
        part: Which machine of a file that holds several, from 1. By default the first, with a warning.
        state_limit: The most states that may be built.
        memory_limit: The most bytes of working memory.
        body_limit: The most bytes of input.
        response_limit: The most bytes of the result.
        deadline: The most seconds. By default there is no end but Ctrl-C.
    """

@overload
def convert(
    machine: _Machine,
    *,
    positions: bool | None = ...,
    assume_alphabet: Iterable[str] | None = ...,
    format: Literal["text", "csv", "jflap", "automata-lib", "mata", "regex", "dot", "mermaid", "tikz", "svg"],
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> str: ...

@overload
def convert(
    machine: _Machine,
    *,
    positions: bool | None = ...,
    assume_alphabet: Iterable[str] | None = ...,
    format: str,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> Any: ...

@overload
def determinize(
    machine: _Machine,
    *,
    closure: Literal["after", "before", "both"] | None = ...,
    scope: Literal["reachable", "all"] | None = ...,
    complete: bool | None = ...,
    naming: Literal["subset", "index"] | None = ...,
    steps: bool | None = ...,
    counts_only: bool | None = ...,
    format: Literal["json"] = ...,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> dict[str, Any]:
    r"""Turn an NFA into a DFA by the subset construction.

    Args:
        machine: The machine to convert.
        closure: When empty moves are taken: `after` each symbol and at the start, `before` each symbol, or `both`.
        scope: `all` builds the whole power set, not only the subsets that the start reaches.
        complete: `false` leaves out the empty subset and the moves into it.
        naming: `subset` names states like `{q0,q1}`; `index` names them 0, 1, ...
        steps: Adds each entry of the table in the order in which it is worked out.
        counts_only: Answers with the DFA's size alone.
        format: `json` gives a dict. These give text: text, csv, jflap, automata-lib, mata, regex, dot, mermaid, tikz, svg.
        source_format: How machines are read. By default it is told from their content.
        labels: `literal` reads a drawn label as its own tool would: no comma lists or trimming, and no letter stands for an empty move.
        empty_symbol: One more spelling of the empty move, such as `e`, even if the alphabet lists it.
        assume_start: The start state, where the file marks none.
        part: Which machine of a file that holds several, from 1. By default the first, with a warning.
        state_limit: The most states that may be built.
        memory_limit: The most bytes of working memory.
        body_limit: The most bytes of input.
        response_limit: The most bytes of the result.
        deadline: The most seconds. By default there is no end but Ctrl-C.
    """

@overload
def determinize(
    machine: _Machine,
    *,
    closure: Literal["after", "before", "both"] | None = ...,
    scope: Literal["reachable", "all"] | None = ...,
    complete: bool | None = ...,
    naming: Literal["subset", "index"] | None = ...,
    steps: bool | None = ...,
    counts_only: bool | None = ...,
    format: Literal["text", "csv", "jflap", "automata-lib", "mata", "regex", "dot", "mermaid", "tikz", "svg"],
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> str: ...

@overload
def determinize(
    machine: _Machine,
    *,
    closure: Literal["after", "before", "both"] | None = ...,
    scope: Literal["reachable", "all"] | None = ...,
    complete: bool | None = ...,
    naming: Literal["subset", "index"] | None = ...,
    steps: bool | None = ...,
    counts_only: bool | None = ...,
    format: str,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> Any: ...

@overload
def remove_epsilon(
    machine: _Machine,
    *,
    closure: Literal["after", "before", "both"] | None = ...,
    format: Literal["json"] = ...,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> dict[str, Any]:
    r"""Remove a machine's empty moves, keeping its states.

    Args:
        machine: The machine to convert.
        closure: Where empty moves are folded in: `before` each symbol, `after` it, or `both`.
        format: `json` gives a dict. These give text: text, csv, jflap, automata-lib, mata, regex, dot, mermaid, tikz, svg.
        source_format: How machines are read. By default it is told from their content.
        labels: `literal` reads a drawn label as its own tool would: no comma lists or trimming, and no letter stands for an empty move.
        empty_symbol: One more spelling of the empty move, such as `e`, even if the alphabet lists it.
        assume_start: The start state, where the file marks none.
        part: Which machine of a file that holds several, from 1. By default the first, with a warning.
        state_limit: The most states that may be built.
        memory_limit: The most bytes of working memory.
        body_limit: The most bytes of input.
        response_limit: The most bytes of the result.
        deadline: The most seconds. By default there is no end but Ctrl-C.
    """

@overload
def remove_epsilon(
    machine: _Machine,
    *,
    closure: Literal["after", "before", "both"] | None = ...,
    format: Literal["text", "csv", "jflap", "automata-lib", "mata", "regex", "dot", "mermaid", "tikz", "svg"],
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> str: ...

@overload
def remove_epsilon(
    machine: _Machine,
    *,
    closure: Literal["after", "before", "both"] | None = ...,
    format: str,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> Any: ...

@overload
def minimize(
    machine: _Machine,
    *,
    complete: bool | None = ...,
    steps: bool | None = ...,
    counts_only: bool | None = ...,
    format: Literal["json"] = ...,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> dict[str, Any]:
    r"""Give any machine's minimal DFA, in standard form.

    Args:
        machine: The machine to minimise.
        complete: `false` leaves out the dead state, unless it is the start.
        steps: Adds the rounds of refinement.
        counts_only: Answers with the minimal DFA's size alone.
        format: `json` gives a dict. These give text: text, csv, jflap, automata-lib, mata, regex, dot, mermaid, tikz, svg.
        source_format: How machines are read. By default it is told from their content.
        labels: `literal` reads a drawn label as its own tool would: no comma lists or trimming, and no letter stands for an empty move.
        empty_symbol: One more spelling of the empty move, such as `e`, even if the alphabet lists it.
        assume_start: The start state, where the file marks none.
        part: Which machine of a file that holds several, from 1. By default the first, with a warning.
        state_limit: The most states that may be built.
        memory_limit: The most bytes of working memory.
        body_limit: The most bytes of input.
        response_limit: The most bytes of the result.
        deadline: The most seconds. By default there is no end but Ctrl-C.
    """

@overload
def minimize(
    machine: _Machine,
    *,
    complete: bool | None = ...,
    steps: bool | None = ...,
    counts_only: bool | None = ...,
    format: Literal["text", "csv", "jflap", "automata-lib", "mata", "regex", "dot", "mermaid", "tikz", "svg"],
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> str: ...

@overload
def minimize(
    machine: _Machine,
    *,
    complete: bool | None = ...,
    steps: bool | None = ...,
    counts_only: bool | None = ...,
    format: str,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> Any: ...

@overload
def walkthrough(
    machine: _Machine,
    *,
    closure: Literal["after", "before", "both"] | None = ...,
    format: Literal["json"] = ...,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> dict[str, Any]:
    r"""Take a machine to its minimal DFA in six explained stages.

    Args:
        machine: The machine to convert.
        closure: Where empty moves are folded in: `before` each symbol, `after` it, or `both`.
        format: `json` gives a dict. These give text: text, html.
        source_format: How machines are read. By default it is told from their content.
        labels: `literal` reads a drawn label as its own tool would: no comma lists or trimming, and no letter stands for an empty move.
        empty_symbol: One more spelling of the empty move, such as `e`, even if the alphabet lists it.
        assume_start: The start state, where the file marks none.
        part: Which machine of a file that holds several, from 1. By default the first, with a warning.
        state_limit: The most states that may be built.
        memory_limit: The most bytes of working memory.
        body_limit: The most bytes of input.
        response_limit: The most bytes of the result.
        deadline: The most seconds. By default there is no end but Ctrl-C.
    """

@overload
def walkthrough(
    machine: _Machine,
    *,
    closure: Literal["after", "before", "both"] | None = ...,
    format: Literal["text", "html"],
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> str: ...

@overload
def walkthrough(
    machine: _Machine,
    *,
    closure: Literal["after", "before", "both"] | None = ...,
    format: str,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> Any: ...

@overload
def combine(
    machines: Iterable[_Machine] | _Machine,
    *more: _Machine,
    operation: Literal["union", "intersection", "concatenation", "difference", "complement", "star", "reverse"],
    format: Literal["json"] = ...,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> dict[str, Any]:
    r"""Build a machine from others: union, intersection, complement and more.

    Args:
        operation: What to build. `union`, `intersection` and `concatenation` take two or more machines, `difference` two, and the others one.
        machines: The operands. Their alphabets are united.
        format: `json` gives a dict. These give text: text, csv, jflap, automata-lib, mata, regex, dot, mermaid, tikz, svg.
        source_format: How machines are read. By default it is told from their content.
        labels: `literal` reads a drawn label as its own tool would: no comma lists or trimming, and no letter stands for an empty move.
        empty_symbol: One more spelling of the empty move, such as `e`, even if the alphabet lists it.
        assume_start: The start state, where the file marks none.
        part: Which machine of a file that holds several, from 1. By default the first, with a warning.
        state_limit: The most states that may be built.
        memory_limit: The most bytes of working memory.
        body_limit: The most bytes of input.
        response_limit: The most bytes of the result.
        deadline: The most seconds. By default there is no end but Ctrl-C.
    """

@overload
def combine(
    machines: Iterable[_Machine] | _Machine,
    *more: _Machine,
    operation: Literal["union", "intersection", "concatenation", "difference", "complement", "star", "reverse"],
    format: Literal["text", "csv", "jflap", "automata-lib", "mata", "regex", "dot", "mermaid", "tikz", "svg"],
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> str: ...

@overload
def combine(
    machines: Iterable[_Machine] | _Machine,
    *more: _Machine,
    operation: Literal["union", "intersection", "concatenation", "difference", "complement", "star", "reverse"],
    format: str,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> Any: ...

@overload
def accepts(
    machine: _Machine,
    words: Iterable[str | Iterable[str]],
    *more: str | Iterable[str],
    format: Literal["json"] = ...,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> dict[str, Any]:
    r"""Say which words a machine accepts.

    Args:
        machine: The machine to run. Its DFA is never built.
        words: The words, each a string or a list of symbols. In a query, repeat `word`.
        format: `json` gives a dict. These give text: text.
        source_format: How machines are read. By default it is told from their content.
        labels: `literal` reads a drawn label as its own tool would: no comma lists or trimming, and no letter stands for an empty move.
        empty_symbol: One more spelling of the empty move, such as `e`, even if the alphabet lists it.
        assume_start: The start state, where the file marks none.
        part: Which machine of a file that holds several, from 1. By default the first, with a warning.
        state_limit: The most states that may be built.
        memory_limit: The most bytes of working memory.
        body_limit: The most bytes of input.
        response_limit: The most bytes of the result.
        deadline: The most seconds. By default there is no end but Ctrl-C.
    """

@overload
def accepts(
    machine: _Machine,
    words: Iterable[str | Iterable[str]],
    *more: str | Iterable[str],
    format: Literal["text"],
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> str: ...

@overload
def accepts(
    machine: _Machine,
    words: Iterable[str | Iterable[str]],
    *more: str | Iterable[str],
    format: str,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> Any: ...

@overload
def trace(
    machine: _Machine,
    word: str | Iterable[str],
    *,
    seed: str | int | None = ...,
    format: Literal["json"] = ...,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> dict[str, Any]:
    r"""Show the states alive after each symbol, and a shortest accepting run.

    Args:
        machine: The machine to run. Its DFA is never built.
        word: The word, as a string or a list of symbols.
        seed: Adds one run that picks at random wherever it has a choice, from this seed.
        format: `json` gives a dict. These give text: text, dot, svg.
        source_format: How machines are read. By default it is told from their content.
        labels: `literal` reads a drawn label as its own tool would: no comma lists or trimming, and no letter stands for an empty move.
        empty_symbol: One more spelling of the empty move, such as `e`, even if the alphabet lists it.
        assume_start: The start state, where the file marks none.
        part: Which machine of a file that holds several, from 1. By default the first, with a warning.
        state_limit: The most states that may be built.
        memory_limit: The most bytes of working memory.
        body_limit: The most bytes of input.
        response_limit: The most bytes of the result.
        deadline: The most seconds. By default there is no end but Ctrl-C.
    """

@overload
def trace(
    machine: _Machine,
    word: str | Iterable[str],
    *,
    seed: str | int | None = ...,
    format: Literal["text", "dot", "svg"],
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> str: ...

@overload
def trace(
    machine: _Machine,
    word: str | Iterable[str],
    *,
    seed: str | int | None = ...,
    format: str,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> Any: ...

@overload
def tree(
    machine: _Machine,
    word: str | Iterable[str],
    *,
    epsilon: Literal["sibling", "edge"] | None = ...,
    merge: bool | None = ...,
    node_limit: int | None = ...,
    format: Literal["json"] = ...,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> dict[str, Any]:
    r"""Show every branch of a computation, and where each dies.

    Args:
        machine: The machine to run. Its DFA is never built.
        word: The word, as a string or a list of symbols.
        epsilon: `sibling` shows what a state reaches by empty moves beside it; `edge` shows each empty move as an edge.
        merge: One node for each state and position, with every edge into it.
        node_limit: The most nodes.
        format: `json` gives a dict. These give text: text, dot, svg.
        source_format: How machines are read. By default it is told from their content.
        labels: `literal` reads a drawn label as its own tool would: no comma lists or trimming, and no letter stands for an empty move.
        empty_symbol: One more spelling of the empty move, such as `e`, even if the alphabet lists it.
        assume_start: The start state, where the file marks none.
        part: Which machine of a file that holds several, from 1. By default the first, with a warning.
        state_limit: The most states that may be built.
        memory_limit: The most bytes of working memory.
        body_limit: The most bytes of input.
        response_limit: The most bytes of the result.
        deadline: The most seconds. By default there is no end but Ctrl-C.
    """

@overload
def tree(
    machine: _Machine,
    word: str | Iterable[str],
    *,
    epsilon: Literal["sibling", "edge"] | None = ...,
    merge: bool | None = ...,
    node_limit: int | None = ...,
    format: Literal["text", "dot", "svg"],
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> str: ...

@overload
def tree(
    machine: _Machine,
    word: str | Iterable[str],
    *,
    epsilon: Literal["sibling", "edge"] | None = ...,
    merge: bool | None = ...,
    node_limit: int | None = ...,
    format: str,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> Any: ...

@overload
def words(
    machine: _Machine,
    *,
    limit: int | None = ...,
    length: int | None = ...,
    format: Literal["json"] = ...,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> dict[str, Any]:
    r"""List the first words that a machine accepts and rejects, and count them by length.

    Args:
        machine: The machine. Its DFA is built.
        limit: How many words of each sort to list.
        length: The accepted words are counted for each length up to this.
        format: `json` gives a dict. These give text: text.
        source_format: How machines are read. By default it is told from their content.
        labels: `literal` reads a drawn label as its own tool would: no comma lists or trimming, and no letter stands for an empty move.
        empty_symbol: One more spelling of the empty move, such as `e`, even if the alphabet lists it.
        assume_start: The start state, where the file marks none.
        part: Which machine of a file that holds several, from 1. By default the first, with a warning.
        state_limit: The most states that may be built.
        memory_limit: The most bytes of working memory.
        body_limit: The most bytes of input.
        response_limit: The most bytes of the result.
        deadline: The most seconds. By default there is no end but Ctrl-C.
    """

@overload
def words(
    machine: _Machine,
    *,
    limit: int | None = ...,
    length: int | None = ...,
    format: Literal["text"],
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> str: ...

@overload
def words(
    machine: _Machine,
    *,
    limit: int | None = ...,
    length: int | None = ...,
    format: str,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> Any: ...

@overload
def compare(
    left: _Machine,
    right: _Machine,
    *,
    format: Literal["json"] = ...,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> dict[str, Any]:
    r"""Prove two machines equivalent, or give shortest words that tell them apart.

    Args:
        left: One machine.
        right: The other machine.
        format: `json` gives a dict. These give text: text.
        source_format: How machines are read. By default it is told from their content.
        labels: `literal` reads a drawn label as its own tool would: no comma lists or trimming, and no letter stands for an empty move.
        empty_symbol: One more spelling of the empty move, such as `e`, even if the alphabet lists it.
        assume_start: The start state, where the file marks none.
        part: Which machine of a file that holds several, from 1. By default the first, with a warning.
        state_limit: The most states that may be built.
        memory_limit: The most bytes of working memory.
        body_limit: The most bytes of input.
        response_limit: The most bytes of the result.
        deadline: The most seconds. By default there is no end but Ctrl-C.
    """

@overload
def compare(
    left: _Machine,
    right: _Machine,
    *,
    format: Literal["text"],
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> str: ...

@overload
def compare(
    left: _Machine,
    right: _Machine,
    *,
    format: str,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> Any: ...

@overload
def grade(
    submission: _Machine,
    *,
    reference: _Machine,
    reference_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    require: Mapping[str, Any] | str | None = ...,
    penalties: Mapping[str, Any] | str | None = ...,
    scoring: Literal["partial", "rubric", "binary", "density"] | None = ...,
    credits: Mapping[str, Any] | str | None = ...,
    max_partial: float | None = ...,
    examples: int | None = ...,
    hints: Literal["none", "where", "edits"] | None = ...,
    points: float | None = ...,
    user_id: str | None = ...,
    timestamp: str | None = ...,
    format: Literal["json"] = ...,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> dict[str, Any]:
    r"""Grade a student's machine or expression against a reference.

    Args:
        submission: The student's answer. One that cannot be read gets the verdict `invalid`.
        reference: The teacher's machine or expression. No grade shows it or its state names.
        reference_format: How the reference is read. By default it is told from its content.
        require: What the answer must be, beside right. In a query or a flag: `kind=dfa,complete`.
        penalties: What each broken requirement costs: the score is multiplied by 1 less its penalty.
        scoring: What a wrong language earns: credit by the kind of mistake (`rubric`), credit for similarity or nearness alone (`partial`), nothing (`binary`), or TheorieLearn's `density`.
        credits: Changes what `rubric` or `partial` pays. In a query or a flag: `similarity=0.5,empty_word=0.9`.
        max_partial: The most that a wrong language can score, before penalties.
        examples: The most counterexamples of each sort.
        hints: How much help is given: `none` (no repair and no diagnosis), `where` to look, or the `edits`, which give the answer away.
        points: The full mark, in `text` and the platforms' formats.
        user_id: For the format `lti`: the student's id on the platform.
        timestamp: For the format `lti`: the time of the score, such as `2026-03-02T09:15:00.250+00:00`.
        format: `json` gives a dict. These give text: text, gradescope, prairielearn, coderunner, lti.
        source_format: How machines are read. By default it is told from their content.
        labels: `literal` reads a drawn label as its own tool would: no comma lists or trimming, and no letter stands for an empty move.
        empty_symbol: One more spelling of the empty move, such as `e`, even if the alphabet lists it.
        assume_start: The start state, where the file marks none.
        part: Which machine of a file that holds several, from 1. By default the first, with a warning.
        state_limit: The most states that may be built.
        memory_limit: The most bytes of working memory.
        body_limit: The most bytes of input.
        response_limit: The most bytes of the result.
        deadline: The most seconds. By default there is no end but Ctrl-C.
    """

@overload
def grade(
    submission: _Machine,
    *,
    reference: _Machine,
    reference_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    require: Mapping[str, Any] | str | None = ...,
    penalties: Mapping[str, Any] | str | None = ...,
    scoring: Literal["partial", "rubric", "binary", "density"] | None = ...,
    credits: Mapping[str, Any] | str | None = ...,
    max_partial: float | None = ...,
    examples: int | None = ...,
    hints: Literal["none", "where", "edits"] | None = ...,
    points: float | None = ...,
    user_id: str | None = ...,
    timestamp: str | None = ...,
    format: Literal["text", "gradescope", "prairielearn", "coderunner", "lti"],
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> str: ...

@overload
def grade(
    submission: _Machine,
    *,
    reference: _Machine,
    reference_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    require: Mapping[str, Any] | str | None = ...,
    penalties: Mapping[str, Any] | str | None = ...,
    scoring: Literal["partial", "rubric", "binary", "density"] | None = ...,
    credits: Mapping[str, Any] | str | None = ...,
    max_partial: float | None = ...,
    examples: int | None = ...,
    hints: Literal["none", "where", "edits"] | None = ...,
    points: float | None = ...,
    user_id: str | None = ...,
    timestamp: str | None = ...,
    format: str,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> Any: ...

@overload
def grade_batch(
    submissions: Iterable[_Machine] | _Machine,
    *more: _Machine,
    points: float | None = ...,
    reference: _Machine,
    reference_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    require: Mapping[str, Any] | str | None = ...,
    penalties: Mapping[str, Any] | str | None = ...,
    scoring: Literal["partial", "rubric", "binary", "density"] | None = ...,
    credits: Mapping[str, Any] | str | None = ...,
    max_partial: float | None = ...,
    examples: int | None = ...,
    hints: Literal["none", "where", "edits"] | None = ...,
    format: Literal["json"] = ...,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> dict[str, Any]:
    r"""Grade a whole class, and group its wrong answers by language.

    Args:
        submissions: The students' answers. In a form, each file's name is its id, and a zip stands for its files.
        points: The full mark, in `text` and `csv`.
        reference: The teacher's machine or expression. No grade shows it or its state names.
        reference_format: How the reference is read. By default it is told from its content.
        require: What the answer must be, beside right. In a query or a flag: `kind=dfa,complete`.
        penalties: What each broken requirement costs: the score is multiplied by 1 less its penalty.
        scoring: What a wrong language earns: credit by the kind of mistake (`rubric`), credit for similarity or nearness alone (`partial`), nothing (`binary`), or TheorieLearn's `density`.
        credits: Changes what `rubric` or `partial` pays. In a query or a flag: `similarity=0.5,empty_word=0.9`.
        max_partial: The most that a wrong language can score, before penalties.
        examples: The most counterexamples of each sort.
        hints: How much help is given: `none` (no repair and no diagnosis), `where` to look, or the `edits`, which give the answer away.
        format: `json` gives a dict. These give text: text, csv.
        source_format: How machines are read. By default it is told from their content.
        labels: `literal` reads a drawn label as its own tool would: no comma lists or trimming, and no letter stands for an empty move.
        empty_symbol: One more spelling of the empty move, such as `e`, even if the alphabet lists it.
        assume_start: The start state, where the file marks none.
        part: Which machine of a file that holds several, from 1. By default the first, with a warning.
        state_limit: The most states that may be built.
        memory_limit: The most bytes of working memory.
        body_limit: The most bytes of input.
        response_limit: The most bytes of the result.
        deadline: The most seconds. By default there is no end but Ctrl-C.
    """

@overload
def grade_batch(
    submissions: Iterable[_Machine] | _Machine,
    *more: _Machine,
    points: float | None = ...,
    reference: _Machine,
    reference_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    require: Mapping[str, Any] | str | None = ...,
    penalties: Mapping[str, Any] | str | None = ...,
    scoring: Literal["partial", "rubric", "binary", "density"] | None = ...,
    credits: Mapping[str, Any] | str | None = ...,
    max_partial: float | None = ...,
    examples: int | None = ...,
    hints: Literal["none", "where", "edits"] | None = ...,
    format: Literal["text", "csv"],
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> str: ...

@overload
def grade_batch(
    submissions: Iterable[_Machine] | _Machine,
    *more: _Machine,
    points: float | None = ...,
    reference: _Machine,
    reference_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    require: Mapping[str, Any] | str | None = ...,
    penalties: Mapping[str, Any] | str | None = ...,
    scoring: Literal["partial", "rubric", "binary", "density"] | None = ...,
    credits: Mapping[str, Any] | str | None = ...,
    max_partial: float | None = ...,
    examples: int | None = ...,
    hints: Literal["none", "where", "edits"] | None = ...,
    format: str,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> Any: ...

@overload
def grade_assignment(
    assignment: _Machine,
    submissions: Iterable[_Machine] | _Machine | None = ...,
    *more: _Machine,
    student: str | None = ...,
    sources: bool | None = ...,
    user_id: str | None = ...,
    timestamp: str | None = ...,
    format: Literal["json"] = ...,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> dict[str, Any]:
    r"""Grade a class's files for an assignment of several questions.

    Args:
        assignment: The questions, with their references and points.
        submissions: The class's files, each with its path as its id. In a form, a zip stands for its files. With `student` there may be none.
        student: Whose all the files are. Without it, each file's path tells.
        sources: Adds the text of its file to each answer.
        user_id: For the format `lti`: the student's id on the platform.
        timestamp: For the format `lti`: the time of the score, such as `2026-03-02T09:15:00.250+00:00`.
        format: `json` gives a dict. These give text: text, csv, gradescope, prairielearn, coderunner, lti.
        source_format: How machines are read. By default it is told from their content.
        labels: `literal` reads a drawn label as its own tool would: no comma lists or trimming, and no letter stands for an empty move.
        empty_symbol: One more spelling of the empty move, such as `e`, even if the alphabet lists it.
        assume_start: The start state, where the file marks none.
        part: Which machine of a file that holds several, from 1. By default the first, with a warning.
        state_limit: The most states that may be built.
        memory_limit: The most bytes of working memory.
        body_limit: The most bytes of input.
        response_limit: The most bytes of the result.
        deadline: The most seconds. By default there is no end but Ctrl-C.
    """

@overload
def grade_assignment(
    assignment: _Machine,
    submissions: Iterable[_Machine] | _Machine | None = ...,
    *more: _Machine,
    student: str | None = ...,
    sources: bool | None = ...,
    user_id: str | None = ...,
    timestamp: str | None = ...,
    format: Literal["text", "csv", "gradescope", "prairielearn", "coderunner", "lti"],
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> str: ...

@overload
def grade_assignment(
    assignment: _Machine,
    submissions: Iterable[_Machine] | _Machine | None = ...,
    *more: _Machine,
    student: str | None = ...,
    sources: bool | None = ...,
    user_id: str | None = ...,
    timestamp: str | None = ...,
    format: str,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> Any: ...

@overload
def grade_subsets(
    machine: _Machine,
    table: _Machine | None = ...,
    *,
    start: str | Iterable[str] | None = ...,
    rows: Iterable[Mapping[str, Any] | str] | None = ...,
    closure: Literal["after", "before", "both", "any"] | None = ...,
    points: float | None = ...,
    user_id: str | None = ...,
    timestamp: str | None = ...,
    format: Literal["json"] = ...,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> dict[str, Any]:
    r"""Mark a student's subset table cell by cell, carrying errors forward.

    Args:
        machine: The NFA that the student was to convert.
        start: The student's start subset: a list, or text such as `{q0,q1}`, `q0 q1` or `∅`.
        rows: The student's rows, in any order.
        table: In place of `start` and `rows`: the text of a CSV or Markdown table whose states are subsets.
        closure: The course's convention on empty moves. `any` takes the one that scores best.
        points: The full mark, in `text` and the platforms' formats.
        user_id: For the format `lti`: the student's id on the platform.
        timestamp: For the format `lti`: the time of the score, such as `2026-03-02T09:15:00.250+00:00`.
        format: `json` gives a dict. These give text: text, gradescope, prairielearn, coderunner, lti.
        source_format: How machines are read. By default it is told from their content.
        labels: `literal` reads a drawn label as its own tool would: no comma lists or trimming, and no letter stands for an empty move.
        empty_symbol: One more spelling of the empty move, such as `e`, even if the alphabet lists it.
        assume_start: The start state, where the file marks none.
        part: Which machine of a file that holds several, from 1. By default the first, with a warning.
        state_limit: The most states that may be built.
        memory_limit: The most bytes of working memory.
        body_limit: The most bytes of input.
        response_limit: The most bytes of the result.
        deadline: The most seconds. By default there is no end but Ctrl-C.
    """

@overload
def grade_subsets(
    machine: _Machine,
    table: _Machine | None = ...,
    *,
    start: str | Iterable[str] | None = ...,
    rows: Iterable[Mapping[str, Any] | str] | None = ...,
    closure: Literal["after", "before", "both", "any"] | None = ...,
    points: float | None = ...,
    user_id: str | None = ...,
    timestamp: str | None = ...,
    format: Literal["text", "gradescope", "prairielearn", "coderunner", "lti"],
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> str: ...

@overload
def grade_subsets(
    machine: _Machine,
    table: _Machine | None = ...,
    *,
    start: str | Iterable[str] | None = ...,
    rows: Iterable[Mapping[str, Any] | str] | None = ...,
    closure: Literal["after", "before", "both", "any"] | None = ...,
    points: float | None = ...,
    user_id: str | None = ...,
    timestamp: str | None = ...,
    format: str,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> Any: ...

@overload
def grade_trace(
    machine: _Machine,
    word: str | Iterable[str],
    *,
    sets: Iterable[str | Iterable[str]] | None = ...,
    path: Mapping[str, Any] | str | None = ...,
    points: float | None = ...,
    user_id: str | None = ...,
    timestamp: str | None = ...,
    format: Literal["json"] = ...,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> dict[str, Any]:
    r"""Mark a student's sets of states along a word, or their proof of acceptance.

    Args:
        machine: The machine that the student was to run.
        word: The word, as a string or a list of symbols.
        sets: The student's set of states before the first symbol and after each one: a list, or text with a set on each line.
        path: In place of `sets`: a run offered as proof that the word is accepted.
        points: The full mark, in `text` and the platforms' formats.
        user_id: For the format `lti`: the student's id on the platform.
        timestamp: For the format `lti`: the time of the score, such as `2026-03-02T09:15:00.250+00:00`.
        format: `json` gives a dict. These give text: text, gradescope, prairielearn, coderunner, lti.
        source_format: How machines are read. By default it is told from their content.
        labels: `literal` reads a drawn label as its own tool would: no comma lists or trimming, and no letter stands for an empty move.
        empty_symbol: One more spelling of the empty move, such as `e`, even if the alphabet lists it.
        assume_start: The start state, where the file marks none.
        part: Which machine of a file that holds several, from 1. By default the first, with a warning.
        state_limit: The most states that may be built.
        memory_limit: The most bytes of working memory.
        body_limit: The most bytes of input.
        response_limit: The most bytes of the result.
        deadline: The most seconds. By default there is no end but Ctrl-C.
    """

@overload
def grade_trace(
    machine: _Machine,
    word: str | Iterable[str],
    *,
    sets: Iterable[str | Iterable[str]] | None = ...,
    path: Mapping[str, Any] | str | None = ...,
    points: float | None = ...,
    user_id: str | None = ...,
    timestamp: str | None = ...,
    format: Literal["text", "gradescope", "prairielearn", "coderunner", "lti"],
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> str: ...

@overload
def grade_trace(
    machine: _Machine,
    word: str | Iterable[str],
    *,
    sets: Iterable[str | Iterable[str]] | None = ...,
    path: Mapping[str, Any] | str | None = ...,
    points: float | None = ...,
    user_id: str | None = ...,
    timestamp: str | None = ...,
    format: str,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> Any: ...

@overload
def exercises(
    *,
    seed: str | int,
    count: int | None = ...,
    states: int | None = ...,
    alphabet: Iterable[str] | None = ...,
    epsilon: bool | None = ...,
    min_subsets: int | None = ...,
    max_subsets: int | None = ...,
    format: Literal["json"] = ...,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> dict[str, Any]:
    r"""Make fresh NFAs that are worth converting, from a seed.

    Args:
        seed: An integer or a string. A seed gives the same exercises in every release.
        count: How many exercises, no two with one language.
        states: How many states each NFA has.
        alphabet: The symbols.
        epsilon: Whether each NFA has empty moves.
        min_subsets: The fewest non-empty subsets that the conversion builds.
        max_subsets: The most non-empty subsets that the conversion builds.
        format: `json` gives a dict. These give text: text.
        source_format: How machines are read. By default it is told from their content.
        labels: `literal` reads a drawn label as its own tool would: no comma lists or trimming, and no letter stands for an empty move.
        empty_symbol: One more spelling of the empty move, such as `e`, even if the alphabet lists it.
        assume_start: The start state, where the file marks none.
        part: Which machine of a file that holds several, from 1. By default the first, with a warning.
        state_limit: The most states that may be built.
        memory_limit: The most bytes of working memory.
        body_limit: The most bytes of input.
        response_limit: The most bytes of the result.
        deadline: The most seconds. By default there is no end but Ctrl-C.
    """

@overload
def exercises(
    *,
    seed: str | int,
    count: int | None = ...,
    states: int | None = ...,
    alphabet: Iterable[str] | None = ...,
    epsilon: bool | None = ...,
    min_subsets: int | None = ...,
    max_subsets: int | None = ...,
    format: Literal["text"],
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> str: ...

@overload
def exercises(
    *,
    seed: str | int,
    count: int | None = ...,
    states: int | None = ...,
    alphabet: Iterable[str] | None = ...,
    epsilon: bool | None = ...,
    min_subsets: int | None = ...,
    max_subsets: int | None = ...,
    format: str,
    source_format: Literal["json", "regex", "jflap", "jflap8", "automata-lib", "fsm-designer", "automatarium", "automatonsimulator", "coderunner", "lambda-feedback", "five-tuple", "state-object", "pysimpleautomata", "noam", "dot", "mata", "table", "tikz", "mermaid", "named"] | None = ...,
    labels: Literal["auto", "literal"] | None = ...,
    empty_symbol: str | None = ...,
    assume_start: str | None = ...,
    part: int | None = ...,
    state_limit: int | None = ...,
    memory_limit: int | None = ...,
    body_limit: int | None = ...,
    response_limit: int | None = ...,
    deadline: float | None = ...,
) -> Any: ...
