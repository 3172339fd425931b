"""Makes an NFA from the variant's seed, and marks the student's subset table for it."""

import base64
import json
import subprocess
import tempfile
from pathlib import Path
from typing import Any

Data = dict[str, Any]

# Any flags of `powerset exercises`.
DIFFICULTY = ["--states", "4", "--epsilon", "--min-subsets", "4", "--max-subsets", "6"]

# When empty moves are taken. question.html tells the student the same.
CLOSURE = "after"


def generate(data: Data) -> None:
    made = json.loads(powerset(data, "exercises", f"--seed={data['variant_seed']}", *DIFFICULTY, "--format=json"))
    machine = made["exercises"][0]["machine"]
    text = json.dumps(machine)
    data["params"].update(
        machine=machine,
        diagram=powerset(data, "convert", "-", "--format=dot", stdin=text),
        table=powerset(data, "convert", "-", "--format=text", stdin=text),
        header=" | ".join(["subset", *machine["alphabet"]]),
    )
    data["correct_answers"]["table"] = powerset(
        data, "determinize", "-", f"--closure={CLOSURE}", "--format=text", stdin=text
    )


def parse(data: Data) -> None:
    """A table that cannot be read, or that names other states than the NFA's, costs no attempt."""
    marks, states = mark(data), data["params"]["machine"]["states"]
    strangers = [name for mistake in marks["mistakes"] for name in mistake["extra"] if name not in states]
    if marks["verdict"] == "invalid":
        data["format_errors"]["table"] = marks["feedback"]
    elif strangers:
        data["format_errors"]["table"] = (
            f'"{strangers[0]}" is not a state of the NFA. Write each subset in full, as in {{q0,q1}}.'
        )


def grade(data: Data) -> None:
    marks = mark(data)
    further = [mistake["message"] for mistake in marks["mistakes"] if mistake["message"] not in marks["feedback"]]
    notes = [f"Note: {warning['message']}" for warning in marks["warnings"]]
    data["score"] = marks["score"]
    data["feedback"]["table"] = "\n".join([marks["feedback"], *further, *notes])


def mark(data: Data) -> Data:
    files = data["submitted_answers"].get("_files") or []
    contents = next((file["contents"] for file in files if file["name"] == "table.txt"), "")
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder, "table.txt")
        table.write_bytes(base64.b64decode(contents or ""))
        arguments = ["grade-subsets", "-", str(table), f"--closure={CLOSURE}", "--format=json"]
        marks: Data = json.loads(powerset(data, *arguments, stdin=json.dumps(data["params"]["machine"])))
    return marks


def powerset(data: Data, *arguments: str, stdin: str = "") -> str:
    binary = Path(data["options"]["server_files_course_path"], "powerset", "powerset")
    run = subprocess.run([binary, *arguments], input=stdin, capture_output=True, encoding="utf-8", check=False)
    if run.returncode != 0:
        raise RuntimeError(f"powerset {arguments[0]} failed: {run.stderr}")
    return run.stdout
