"""Runs examples/prairielearn as an external grading job, through the entry point that info.json names."""

import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path
from typing import Any

import pytest
import support
from support import RIGHT, UNREADABLE, WRONG, write_files

QUESTION = support.EXAMPLES / "prairielearn"
OPTIONS = json.loads((QUESTION / "info.json").read_bytes())["externalGradingOptions"]


@pytest.fixture(autouse=True)
def job(root: Path) -> None:
    shutil.copytree(QUESTION / "tests", root / "tests")
    with zipfile.ZipFile(support.wheel()) as wheel:
        given = [name for name in wheel.namelist() if name.startswith(tuple(OPTIONS["serverFilesCourse"]))]
        wheel.extractall(root / "serverFilesCourse", given)


def submit(root: Path, files: dict[str, str]) -> Any:
    # The platform makes no student folder where there are no files.
    if files:
        write_files(root / "student", files)
    entrypoint = root / Path(OPTIONS["entrypoint"]).relative_to("/grade")
    assert os.access(entrypoint, os.X_OK)
    # Without site-packages, only the course's copy can be imported.
    subprocess.run([sys.executable, "-S", entrypoint], env={**os.environ, "GRADE_ROOT": str(root)}, check=True)
    return json.loads((root / "results/results.json").read_bytes())


@pytest.mark.parametrize(
    ("files", "score", "phrase"),
    [
        pytest.param({"answer.csv": RIGHT}, 1, "Correct", id="right"),
        pytest.param({"answer.csv": WRONG}, support.WRONG_SCORE, 'accepts "011"', id="wrong"),
        pytest.param({"--my $(answer).zip": RIGHT, ".DS_Store": "x"}, 1, "Correct", id="awkward name and litter"),
    ],
)
def test_a_readable_answer_gets_its_mark(root: Path, files: dict[str, str], score: float, phrase: str) -> None:
    results = submit(root, files)
    [test] = results["tests"]
    assert results["score"] == test["points"] / test["max_points"] == score
    assert phrase in test["message"]


@pytest.mark.parametrize(
    ("files", "phrase"),
    [
        pytest.param({"answer.jff": UNREADABLE}, "could not be read", id="unreadable"),
        pytest.param({}, "No answer was found", id="absent"),
        pytest.param({"answer.csv": RIGHT, "notes.txt": "Hi"}, "2 files", id="two files"),
    ],
)
def test_any_other_answer_keeps_the_attempt(root: Path, files: dict[str, str], phrase: str) -> None:
    results = submit(root, files)
    assert results["gradable"] is False
    assert phrase in results["format_errors"][0]


@pytest.mark.parametrize(
    ("reference", "gradable"),
    [(support.GUESSED_REFERENCE, True), (support.BROKEN_REFERENCE, False)],
    ids=["guessed", "broken"],
)
def test_the_results_show_nothing_of_the_reference(root: Path, reference: str, gradable: bool) -> None:
    write_files(root / "tests", {"reference.json": reference})
    results = submit(root, {"answer.csv": WRONG})
    assert results["gradable"] is gradable
    assert support.SECRET not in json.dumps(results)


def test_a_missing_package_keeps_the_attempt(root: Path) -> None:
    shutil.rmtree(root / "serverFilesCourse")
    assert "set up wrongly" in submit(root, {"answer.csv": RIGHT})["format_errors"][0]


def test_a_link_to_the_reference_is_no_answer(root: Path) -> None:
    (root / "student").mkdir()
    (root / "student/answer.json").symlink_to(root / "tests/reference.json")
    assert "No answer was found" in submit(root, {})["format_errors"][0]
