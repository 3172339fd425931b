"""Makes an NFA from the variant's seed, and marks the student's subset table for it."""

import base64
from typing import Any, Final

import powerset

Data = dict[str, Any]

# Any fields of `exercises`.
DIFFICULTY: Data = {"states": 4, "epsilon": True, "min_subsets": 4, "max_subsets": 6}

# When empty moves are taken. question.html tells the student the same.
CLOSURE: Final = "after"


def generate(data: Data) -> None:
    machine = powerset.exercises(seed=data["variant_seed"], **DIFFICULTY)["exercises"][0]["machine"]
    data["params"].update(
        machine=machine,
        diagram=powerset.convert(machine, format="dot"),
        table=powerset.convert(machine, format="text"),
        header=" | ".join(["subset", *machine["alphabet"]]),
    )
    data["correct_answers"]["table"] = powerset.determinize(machine, closure=CLOSURE, format="text")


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
    return powerset.grade_subsets(data["params"]["machine"], base64.b64decode(contents or ""), closure=CLOSURE)
