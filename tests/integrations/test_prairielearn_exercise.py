"""Calls examples/prairielearn-exercise's server.py as PrairieLearn does: generate, parse, and then grade."""

import base64
import json
import re
import runpy
from typing import Any

import pytest
import support

QUESTION = support.EXAMPLES / "prairielearn-exercise"
SERVER = runpy.run_path(str(QUESTION / "server.py"))
PAGE = (QUESTION / "question.html").read_text(encoding="utf-8")

# The table for seed 7, typed as the question asks.
RIGHT = """subset | a | b
->{q0} | {q1,q2,q3} | {}
*{q1,q2,q3} | {q0,q1,q2,q3} | {q2,q3}
*{q0,q1,q2,q3} | {q0,q1,q2,q3} | {q2,q3}
{q2,q3} | {q0} | {q2,q3}
"""


def variant(seed: int = 7) -> Any:
    data = {"variant_seed": seed, "params": {}, "correct_answers": {}}
    SERVER["generate"](data)
    # The platform keeps a variant as JSON.
    return json.loads(json.dumps(data))


def submit(data: Any, table: str | None) -> Any:
    answers = {}
    if table is not None:
        answers["_files"] = [{"name": "table.txt", "contents": base64.b64encode(table.encode()).decode()}]
    data = {**data, "submitted_answers": answers, "format_errors": {}, "feedback": {}}
    SERVER["parse"](data)
    if not data["format_errors"]:
        SERVER["grade"](data)
    return data


def test_the_seed_decides_the_exercise() -> None:
    first, again, other = (variant(seed)["params"]["machine"] for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize("seed", [0, 1, 2, 2**32 - 1])
def test_the_answer_that_is_shown_earns_full_marks(seed: int) -> None:
    data = variant(seed)
    assert submit(data, data["correct_answers"]["table"])["score"] == 1


def test_a_right_table_earns_full_marks() -> None:
    assert submit(variant(), RIGHT)["score"] == 1


def test_one_slip_costs_one_mark() -> None:
    data = submit(variant(), RIGHT.replace("{q2,q3} | {q0} |", "{q2,q3} | {} |"))
    assert data["score"] == pytest.approx(12 / 13)
    assert "q0 is missing: q3 moves to it on a" in data["feedback"]["table"]


@pytest.mark.parametrize(
    ("table", "phrase"),
    [
        pytest.param("I do not know", "could not be read", id="unreadable"),
        pytest.param("subset | a | b", "could not be read", id="untouched"),
        pytest.param(None, "could not be read", id="absent"),
        pytest.param("subset | a | b\n->x | y | {}\ny | {} | {}", "None of its names is a state", id="other names"),
        pytest.param("subset | a | b\n->q0 | x | {}\nx | {} | {}", '"x" is not a state', id="one other name"),
    ],
)
def test_any_other_answer_keeps_the_attempt(table: str | None, phrase: str) -> None:
    data = submit(variant(), table)
    assert phrase in data["format_errors"]["table"]
    assert "score" not in data


def test_the_page_escapes_every_value_and_has_the_answer_only_in_its_panel() -> None:
    assert not re.search(r"\{\{[{&]", PAGE)
    assert "correct_answers" not in PAGE.partition("<pl-answer-panel>")[0]
    assert set(re.findall(r"\{\{params\.(\w+)", PAGE)) <= set(variant()["params"])
