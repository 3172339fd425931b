#!/usr/bin/env python3
"""Grades a student's one file against reference.json."""

import json
import os
import sys
import traceback
from pathlib import Path

ROOT = Path(os.environ.get("GRADE_ROOT", "/grade"))
sys.path.insert(0, str(ROOT / "serverFilesCourse"))


def not_gradable(reason: str) -> str:
    """This costs the student no attempt."""
    return json.dumps({"gradable": False, "format_errors": [reason]})


def uploads(folder: Path) -> list[Path]:
    """Links are left out, since one might lead to the reference."""
    entries = folder.iterdir() if folder.is_dir() else []
    kept = [path for path in entries if not (path.is_symlink() or path.name.startswith((".", "__MACOSX")))]
    return [file for path in kept for file in (uploads(path) if path.is_dir() else [path])]


def grade() -> str:
    import powerset

    files = uploads(ROOT / "student")
    if not files:
        return not_gradable("No answer was found. Upload the file that your machine is saved in.")
    if len(files) > 1:
        return not_gradable(f"You sent {len(files)} files. Upload only the one that your machine is saved in.")
    return powerset.grade(
        reference=ROOT / "tests/reference.json",
        submission=files[0],
        # Any fields of grade, such as: require={"kind": "dfa", "complete": True}
        scoring="rubric",
        points=10,
        format="prairielearn",
    )


try:
    results = grade()
except Exception:
    traceback.print_exc()
    results = not_gradable("The question is set up wrongly. Please tell your teacher.")
(ROOT / "results").mkdir(exist_ok=True)
(ROOT / "results/results.json").write_text(results, encoding="utf-8")
