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


@pytest.mark.parametrize(
    ("files", "score", "phrase"),
    [
        pytest.param({"answer.csv": RIGHT}, 10, "Correct", id="right"),
        pytest.param({"answer.csv": WRONG}, 10 * support.WRONG_SCORE, 'accepts "011"', id="wrong"),
        pytest.param({"answer.jff": UNREADABLE}, 0, "could not be read", id="unreadable"),
        pytest.param({}, 0, "No answer was found", id="absent"),
        pytest.param({".DS_Store": "x"}, 0, "No answer was found", id="only litter"),
        pytest.param({"--my $(answer)\n.zip": RIGHT}, 10, "Correct", id="awkward name"),
        pytest.param({"a.csv": RIGHT, "b.csv": WRONG}, 0, "hold 2 machines", id="two machines"),
        pytest.param({"a.txt": "Sorry!", "b.jff": UNREADABLE, "c.txt": "Hi"}, 0, "XML", id="unreadable among notes"),
        pytest.param(
            {"hw/a.csv": RIGHT, "hw/a.csv~": WRONG, "__MACOSX/hw/a.csv": WRONG, ".git/a": WRONG, "README.md": "Hi"},
            10,
            "Correct",
            id="stray files",
        ),
    ],
)
def test_a_submission_gets_its_mark(root: Path, files: dict[str, str], score: float, phrase: str) -> None:
    results = submit(root, files)
    assert results["score"] == score
    assert phrase in results["output"]


def test_a_link_to_the_reference_is_no_answer(root: Path) -> None:
    (root / "submission").mkdir()
    (root / "submission/answer.json").symlink_to(root / "source/reference.json")
    assert submit(root, {})["score"] == 0


def test_the_results_show_nothing_of_the_reference(root: Path) -> None:
    write_files(root / "source", {"reference.json": support.GUESSED_REFERENCE})
    results = submit(root, {"answer.csv": WRONG})
    assert results["score"] == 10 * support.WRONG_SCORE
    assert support.SECRET not in json.dumps(results)


def test_a_broken_reference_fails_the_build_and_gives_no_mark(root: Path) -> None:
    write_files(root, {"source/reference.json": support.BROKEN_REFERENCE, "submission/answer.csv": RIGHT})
    assert run(root, "source/setup.sh").returncode != 0
    assert run(root, "run_autograder").returncode != 0
    assert not (root / "results/results.json").exists()


def test_a_zip_without_the_binary_fails_the_build(root: Path) -> None:
    (root / "source/powerset").unlink()
    finished = run(root, "source/setup.sh")
    assert finished.returncode != 0
    assert "no powerset binary" in finished.stderr
