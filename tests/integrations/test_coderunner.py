"""Expands examples/coderunner's template as Twig would, and runs it as Jobe does, beside its support files."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

import pytest
import support

EXAMPLE = support.EXAMPLES / "coderunner"
TEMPLATE = (EXAMPLE / "template.py").read_text(encoding="utf-8")
PLACEHOLDER = "{{ STUDENT_ANSWER | e('py') }}"


@pytest.fixture(autouse=True)
def sandbox(root: Path) -> None:
    shutil.copy(EXAMPLE / "reference.json", root)
    shutil.copy(support.wheel(), root)


def drawing(last_move_to: int, name: str = "c") -> str:
    """What the graph editor sends. It is right if the last move goes to state 0."""
    edges = [[-1, 0, ""], [0, 1, "0"], [0, 0, "1"], [1, 1, "0"], [1, 2, "1"], [2, 1, "0"], [2, last_move_to, "1"]]
    return json.dumps({"nodes": [["a", False], ["b", False], [name, True]], "edges": edges}, ensure_ascii=False)


def run(root: Path, answer: str) -> subprocess.CompletedProcess[str]:
    escaped = answer.replace("\\", "\\\\").replace('"', '\\"')
    support.write_files(root, {"prog.py": TEMPLATE.replace(PLACEHOLDER, escaped)})
    environment = {"LC_ALL": "C"}
    # Without site-packages, only the support file can be imported.
    command = [sys.executable, "-BES", "prog.py"]
    return subprocess.run(command, cwd=root, env=environment, capture_output=True, encoding="utf-8")


def submit(root: Path, answer: str) -> Any:
    finished = run(root, answer)
    assert (finished.returncode, finished.stderr) == (0, "")
    assert finished.stdout.isascii()
    result = json.loads(finished.stdout)
    assert set(result) <= {"fraction", "prologuehtml", "testresults"}
    return result


def test_twig_sees_nothing_but_the_answer() -> None:
    assert TEMPLATE.count(PLACEHOLDER) == 1
    assert not re.search(r"\{[{%#]", TEMPLATE.replace(PLACEHOLDER, ""))


@pytest.mark.parametrize(
    ("answer", "fraction", "phrase"),
    [
        pytest.param(drawing(0), 1, "Correct", id="right"),
        pytest.param(support.RIGHT, 1, "Correct", id="right, typed"),
        pytest.param(drawing(2), support.WRONG_SCORE, "accepts &quot;011&quot;", id="wrong"),
        pytest.param(support.UNREADABLE, 0, "could not be read", id="unreadable"),
        pytest.param("", 0, "empty", id="absent"),
        pytest.param('""" + str(1 / 0) + """\\', 0, "could not be read", id="quotes and a backslash"),
    ],
)
def test_an_answer_gets_its_mark(root: Path, answer: str, fraction: float, phrase: str) -> None:
    result = submit(root, answer)
    assert result["fraction"] == fraction
    assert phrase in result["prologuehtml"]


def test_a_state_name_stays_text(root: Path) -> None:
    prologue = submit(root, drawing(2, '<b>"é"{{7}}'))["prologuehtml"]
    assert "&lt;b&gt;&quot;é&quot;{{7}}" in prologue
    assert "<b>" not in prologue


def test_a_guess_about_the_answer_is_told_to_the_student_and_is_no_error(root: Path) -> None:
    answer = {"nodes": [["p", True]], "edges": [[-1, 0, ""], [0, 0, "0,1"]]}
    assert "0,1" in submit(root, json.dumps(answer))["prologuehtml"]


def test_the_result_shows_nothing_of_the_reference(root: Path) -> None:
    support.write_files(root, {"reference.json": support.GUESSED_REFERENCE})
    assert support.SECRET not in json.dumps(submit(root, drawing(2)))


def test_a_broken_reference_is_an_error_that_shows_nothing_of_it(root: Path) -> None:
    support.write_files(root, {"reference.json": support.BROKEN_REFERENCE})
    finished = run(root, drawing(0))
    assert (finished.returncode, finished.stdout) == (1, "")
    assert "reference cannot be read" in finished.stderr
    assert support.SECRET not in finished.stderr
