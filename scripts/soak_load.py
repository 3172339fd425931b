"""The requests of the soak."""

import json
import random
from dataclasses import dataclass

from server import MIB

CROWD = 24

Json = dict[str, object]


def nth_from_end(n: int) -> Json:
    """An NFA of n + 1 states whose DFA has 2^n."""
    moves = [["q0", "0", "q0"], ["q0", "1", "q0"], ["q0", "1", "q1"]]
    moves += [[f"q{i}", symbol, f"q{i + 1}"] for i in range(1, n) for symbol in "01"]
    return {"initial": "q0", "accepting": f"q{n}", "transitions": moves}


def random_dfa(states: int, seed: int) -> Json:
    choose = random.Random(seed).randrange
    moves = [[f"s{i}", symbol, f"s{choose(states)}"] for i in range(states) for symbol in "01"]
    return {"initial": "s0", "accepting": [f"s{i}" for i in range(0, states, 3)], "transitions": moves}


def post(operation: str, body: Json, headers: str = "") -> bytes:
    data = json.dumps(body, separators=(",", ":")).encode()
    head = f"POST /v1/{operation} HTTP/1.1\r\nHost: localhost\r\nContent-Length: {len(data)}\r\n{headers}\r\n"
    return head.encode() + data


SMALL = {
    "determinize": post("determinize", {"machine": nth_from_end(3)}),
    "minimize": post("minimize", {"machine": {"regex": "(0|1)*01"}}),
    "accepts": post("accepts", {"machine": nth_from_end(3), "words": ["0100", "11", "10111"]}),
    "compare": post("compare", {"left": nth_from_end(2), "right": {"regex": "(0|1)*1(0|1)"}}),
    "grade": post("grade", {"reference": nth_from_end(2), "submission": {"regex": "(0|1)*10"}}),
}

# More work than is done on the spot, and yet nothing that should wait for a blow-up.
EVERYDAY = {
    "batch of 16": post(
        "grade/batch",
        {"reference": nth_from_end(3), "submissions": [{"machine": random_dfa(6, seed=i)} for i in range(16)]},
    ),
    "walkthrough": post("walkthrough", {"machine": nth_from_end(4), "format": "html"}),
    "SVG of 32": post("determinize", {"machine": nth_from_end(5), "format": "svg"}),
    "body of 100 KB": post("inspect", {"machine": random_dfa(2500, seed=0)}),
}


@dataclass(frozen=True)
class BlowUp:
    name: str
    request: bytes
    expected: str
    """What must come of it at least once. Otherwise only a 503 or "left" may."""
    copies: int = 1
    leave_after: float | None = None
    """Seconds after which the client disconnects, without reading a body."""


def blow_ups() -> list[BlowUp]:
    trillion = nth_from_end(40)
    determinize = post("determinize", {"machine": trillion})
    large_response = post("determinize", {"machine": nth_from_end(17)})
    large_body = post("minimize", {"machine": random_dfa(250_000, seed=0)})
    answers = [{"id": str(i), "machine": trillion if i % 100 == 0 else random_dfa(6, seed=i)} for i in range(300)]
    hard = [{"machine": trillion}] * 30
    stalled_upload = b"POST /v1/inspect HTTP/1.1\r\nHost: localhost\r\nTransfer-Encoding: chunked\r\n\r\n100000\r\n"
    stalled_upload += b" " * 200_000
    return [
        BlowUp("41 states: determinize", determinize, "422"),
        BlowUp("41 states: minimize", post("minimize", {"machine": trillion}), "422"),
        BlowUp("41 states: grade", post("grade", {"reference": nth_from_end(3), "submission": trillion}), "200"),
        BlowUp("41 states: a crowd that leaves", determinize, "left", copies=CROWD, leave_after=0.5),
        BlowUp("large body", large_body, "200"),
        BlowUp("large body, cut short", large_body[: len(large_body) // 2], "left", leave_after=0.2),
        BlowUp("body over the limit", post("inspect", {"machine": " " * (33 * MIB)})[:MIB], "413"),
        BlowUp("large response", large_response, "200"),
        BlowUp(
            "large response, gzip", post("minimize", {"machine": nth_from_end(17)}, "Accept-Encoding: gzip\r\n"), "200"
        ),
        BlowUp("batch of 300", post("grade/batch", {"reference": nth_from_end(3), "submissions": answers}), "200"),
        BlowUp("batch of 30 hard", post("grade/batch", {"reference": nth_from_end(3), "submissions": hard}), "200"),
        BlowUp("large responses, unread", large_response, "left", copies=6, leave_after=3),
        BlowUp("chunked uploads that stall", stalled_upload, "left", copies=4, leave_after=3),
    ]
