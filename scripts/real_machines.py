"""A schemathesis hook that puts real machines into most requests.

A machine drawn at random from the schema is nearly always refused, and then only the schema of
problems would be tested.
"""

import json
import random
from pathlib import Path
from typing import Any

import schemathesis  # type: ignore[import-not-found, unused-ignore]

EXAMPLES = Path(__file__).resolve().parent.parent / "examples"
MACHINES = [
    *(json.loads(path.read_text()) for path in sorted(EXAMPLES.glob("*.json"))),
    {"regex": "(0|1)*1"},
    {"regex": "ε"},
    {"initial": "a", "accepting": [], "transitions": []},
]
FIELDS = ["machine", "left", "right", "reference", "submission"]
SHARE = 0.75


def map_case(context: object, case: Any) -> Any:
    # Seeded by the case, so that a run can be repeated.
    chance = random.Random(repr((case.body, case.query)))
    if isinstance(case.body, dict) and chance.random() < SHARE:
        case.body = {
            key: chance.choice(MACHINES) if key in FIELDS else value
            for key, value in case.body.items()
            if key != "source_format"
        }
        if isinstance(case.query, dict):
            case.query.pop("source_format", None)
    return case


schemathesis.hook(map_case)
