"""What the tests of the example graders share: the binary, and answers to "the words that end in 01"."""

import json
import os
import shutil
from pathlib import Path

REPOSITORY = Path(__file__).resolve().parents[2]
EXAMPLES = REPOSITORY / "examples"
POWERSET = Path(os.environ.get("POWERSET", REPOSITORY / "target/release/powerset")).resolve()

RIGHT = "δ,0,1\n→a,b,a\nb,b,c\n*c,b,a\n"
WRONG = "δ,0,1\n→a,b,a\nb,b,c\n*c,b,c\n"
WRONG_SCORE = 0.75
UNREADABLE = '<structure><type>fa</type><automaton><state id="0"'

# Every name has the mark. Reading the first gives a warning that names states, and the second an error that does.
SECRET = "s3cret"
GUESSED_REFERENCE = json.dumps(
    {
        "nodes": [[f"{SECRET}0", False], [f"{SECRET}1", False], [f"{SECRET}2", True]],
        "edges": [[-1, 0, ""], [0, 0, "0,1"], [0, 1, "0"], [1, 2, "1"]],
    }
)
BROKEN_REFERENCE = json.dumps({"states": ["p"], "initial": SECRET, "accepting": [], "transitions": []})


def wheel() -> Path:
    [path] = Path(os.environ.get("POWERSET_WHEELS", REPOSITORY / "target/wheel")).glob("powerset_automata-*.whl")
    return path


def write_files(folder: Path, files: dict[str, str]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")


def upload_binary(path: Path) -> None:
    """Puts the binary there as an upload would: without the right to execute it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(POWERSET, path)
