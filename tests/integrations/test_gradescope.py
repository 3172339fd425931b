"""Runs examples/gradescope as Gradescope does: setup.sh once, then run_autograder from the root."""

import json
import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

import pytest
import support
from support import RIGHT, UNREADABLE, WRONG, write_files


@pytest.fixture(autouse=True)
def unpacked(root: Path) -> None:
    shutil.copytree(support.EXAMPLES / "gradescope", root / "source")
    shutil.copy(root / "source/run_autograder", root)
    support.upload_binary(root / "source/powerset")
    assert run(root, "source/setup.sh").returncode == 0


def run(root: Path, script: str) -> subprocess.CompletedProcess[str]:
    environment = {**os.environ, "AUTOGRADER_ROOT": str(root)}
    return subprocess.run([root / script], cwd=root, env=environment, capture_output=True, encoding="utf-8")


def submit(root: Path, files: dict[str, str]) -> Any:
    write_files(root / "submission", files)
    finished = run(root, "run_autograder")
    assert finished.returncode == 0, finished.stderr
    results = json.loads((root / "results/results.json").read_bytes())
    assert all(part["output_format"] == "text" for part in [results, *results.get("tests", [])])
    return results


ALL_RIGHT = {"q1.csv": RIGHT, "Q02.txt": "(1|01*0)*", "hw/q3.txt": "{p}\n{p,q}\n{p,r}\n"}


def test_each_question_is_a_test_with_its_own_points(root: Path) -> None:
    results = submit(root, ALL_RIGHT)
    assert results["score"] == 10
    tests = [(test["name"], test["score"], test["max_score"], test["status"]) for test in results["tests"]]
    assert tests == [("q1", 5, 5, "passed"), ("q2", 3, 3, "passed"), ("q3", 2, 2, "passed")]


@pytest.mark.parametrize(
    ("files", "score", "phrase"),
    [
        pytest.param({"q1.csv": WRONG}, 5 * support.WRONG_SCORE, '"011"', id="wrong"),
        pytest.param({"q1.jff": UNREADABLE}, 0, "could not be read", id="unreadable"),
        pytest.param({}, 0, "Put q1 in the name", id="absent"),
        pytest.param({"--my $(answer)\nq1.csv": RIGHT}, 5, "Correct", id="awkward name"),
        pytest.param({"q1 a.csv": RIGHT, "q1 b.csv": WRONG}, 0, "Send only one", id="two machines"),
        pytest.param({"q1.csv": RIGHT, "q1 notes.txt": "Sorry that it is late."}, 5, "Correct", id="with a note"),
        pytest.param(
            {"hw/q1.csv": RIGHT, "hw/q1.csv~": WRONG, "__MACOSX/q1.csv": WRONG, ".git/q1": WRONG, "README.md": "Hi"},
            5,
            "Correct",
            id="stray files",
        ),
    ],
)
def test_an_answer_gets_its_mark(root: Path, files: dict[str, str], score: float, phrase: str) -> None:
    results = submit(root, files)
    assert results["score"] == score
    assert phrase in results["tests"][0]["output"]


def test_a_file_that_is_not_graded_is_named(root: Path) -> None:
    results = submit(root, {"answer.csv": RIGHT, "q1.pdf": "%PDF-"})
    assert "answer.csv was not graded" in results["output"]
    assert "q1.pdf was not graded" in results["output"]


def test_no_answer_leads_to_the_reference(root: Path) -> None:
    (root / "submission").mkdir()
    (root / "submission/q1.json").symlink_to(root / "source/ends-in-01.json")
    write_files(root / "source", {"ends-in-01.json": RIGHT})
    assert submit(root, {"my q1.json": '{"file": "ends-in-01.json"}'})["score"] == 0


def test_the_results_show_nothing_of_the_reference(root: Path) -> None:
    write_files(root / "source", {"ends-in-01.json": support.GUESSED_REFERENCE})
    results = submit(root, {"q1.csv": WRONG})
    assert results["score"] == 5 * support.WRONG_SCORE
    assert support.SECRET not in json.dumps(results)


def test_a_broken_reference_fails_the_build_and_gives_no_mark(root: Path) -> None:
    write_files(root, {"source/ends-in-01.json": support.BROKEN_REFERENCE, "submission/q1.csv": RIGHT})
    build, grading = run(root, "source/setup.sh"), run(root, "run_autograder")
    assert build.returncode != 0
    assert support.SECRET in build.stderr
    assert grading.returncode != 0
    assert support.SECRET not in grading.stderr
    assert not (root / "results/results.json").exists()


def test_a_zip_without_the_binary_fails_the_build(root: Path) -> None:
    (root / "source/powerset").unlink()
    finished = run(root, "source/setup.sh")
    assert finished.returncode != 0
    assert "no powerset binary" in finished.stderr
