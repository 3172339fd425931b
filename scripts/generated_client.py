"""Converts and grades a machine through the client that scripts/test-api generates."""

import sys

from powerset_client import Client, models  # type: ignore[import-not-found]
from powerset_client.api.converting import determinize  # type: ignore[import-not-found]
from powerset_client.api.grading import grade  # type: ignore[import-not-found]


def main(url: str) -> None:
    client = Client(base_url=url, raise_on_unexpected_status=True)
    moves = [("q0", "0", "q0"), ("q0", "1", "q0"), ("q0", "0", "q1"), ("q1", "1", "q2")]
    ends_in_01 = models.Machine(
        states=["q0", "q1", "q2"],
        alphabet=["0", "1"],
        initial=["q0"],
        accepting=["q2"],
        transitions=[models.Transition(from_=source, symbol=symbol, to=target) for source, symbol, target in moves],
    )

    dfa = determinize.sync(client=client, body=models.DeterminizeRequest(machine=ends_in_01))
    assert isinstance(dfa, models.DeterminizeResponse), dfa
    assert dfa.machine.states == ["{q0}", "{q0,q1}", "{q0,q2}"], dfa

    right = grade.sync(client=client, body=models.GradeRequest(reference=ends_in_01, submission=dfa.machine))
    assert isinstance(right, models.GradeResponse), right
    assert (right.verdict, right.score) == (models.Verdict.CORRECT, 1), right

    ends_in_1 = models.Expression(regex="(0|1)*1")
    wrong = grade.sync(client=client, body=models.GradeRequest(reference=ends_in_01, submission=ends_in_1))
    assert (wrong.verdict, wrong.false_accepts[0]) == (models.Verdict.INCORRECT, ["1"]), wrong

    refusal = determinize.sync(client=client, body=models.DeterminizeRequest(machine=ends_in_01, state_limit=1))
    assert isinstance(refusal, models.Problem) and refusal.code == "limit_exceeded", refusal
    print("ok: the generated client converts, grades and reads a problem")


if __name__ == "__main__":
    main(sys.argv[1])
