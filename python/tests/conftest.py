import pytest


@pytest.fixture
def ends_in_01() -> dict[str, object]:
    moves = [["q0", "0", "q0"], ["q0", "1", "q0"], ["q0", "0", "q1"], ["q1", "1", "q2"]]
    return {"initial": ["q0"], "accepting": ["q2"], "transitions": moves}
