"""The ways to give a machine."""

import json
import random
import shutil

import pytest
from automata.fa.dfa import DFA
from automata.fa.gnfa import GNFA
from automata.fa.nfa import NFA

import powerset

TABLE = "δ,0,1\n→a,b,a\nb,b,c\n*c,b,a\n"


def test_a_machine_is_a_dict_text_bytes_or_a_path(ends_in_01, tmp_path):
    path = tmp_path / "answer.csv"
    path.write_text(TABLE, encoding="utf-16")
    for machine in [TABLE, TABLE.encode(), bytearray(TABLE.encode()), path, json.dumps(ends_in_01)]:
        assert powerset.compare(ends_in_01, machine)["equivalent"]
        both = powerset.combine([ends_in_01, machine], operation="intersection")
        assert powerset.compare(both, path)["equivalent"]


def test_text_is_never_a_files_name(ends_in_01, tmp_path):
    path = tmp_path / "reference.json"
    path.write_text(json.dumps(ends_in_01))
    assert powerset.grade(reference=path, submission=str(path))["verdict"] != "correct"
    results = powerset.grade_batch([str(path), {"machine": str(path)}, b""], reference=path)["results"]
    assert "correct" not in [result["verdict"] for result in results]


def test_decoded_xml_beside_a_file_keeps_its_letters():
    jflap = powerset.convert({"regex": "é"}, format="jflap").replace("UTF-8", "ISO-8859-1")
    assert powerset.combine(jflap, b'{"regex": "a"}', operation="union")["machine"]["alphabet"] == ["é", "a"]


def test_a_students_bad_file_is_a_grade(ends_in_01):
    assert powerset.grade(reference=ends_in_01, submission=b"%PDF-1.7")["verdict"] == "invalid"


def test_a_class_is_a_list_or_a_map(ends_in_01):
    def verdicts(submissions):
        results = powerset.grade_batch(submissions, reference=ends_in_01)["results"]
        return {result["id"]: result["verdict"] for result in results}

    expected = {"s1": "correct", "s2": "incorrect", "s3": "invalid"}
    for last in ["", b"\x89PNG"]:
        answers = {"s1": TABLE, "s2": {"regex": "1"}, "s3": last}
        assert verdicts(answers) == expected
        assert verdicts([{"id": key, "machine": machine} for key, machine in answers.items()]) == expected


def test_a_class_may_be_a_folder_or_a_zip_and_an_assignment_a_file(tmp_path):
    for name, text in {"s1/q1.csv": TABLE, "s2/q1.json": '{"regex": "1"}', "key.csv": TABLE}.items():
        (tmp_path / "class" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "class" / name).write_text(text, encoding="utf-8")
    key = tmp_path / "class/key.csv"
    results = powerset.grade_batch(tmp_path / "class", reference=key)["results"]
    assert [result["id"] for result in results] == ["s1/q1.csv", "s2/q1.json"]

    key = key.rename(tmp_path / "key.csv")
    sheet = tmp_path / "sheet.yaml"
    sheet.write_text("questions:\n  - {id: q1, points: 2, scoring: binary, reference: {file: key.csv}}\n")
    as_dict = {"questions": [{"id": "q1", "points": 2, "scoring": "binary", "reference": key}]}
    archive = tmp_path / shutil.make_archive(str(tmp_path / "export"), "zip", tmp_path / "class")
    for assignment, files in [(sheet, tmp_path / "class"), (as_dict, archive)]:
        students = powerset.grade_assignment(assignment, files)["students"]
        assert [(row["student"], row["points"]) for row in students] == [("s1", 2), ("s2", 0)]
    with pytest.raises(FileNotFoundError):
        powerset.grade_assignment(sheet, tmp_path / "absent")


def test_sets_tuples_and_none_are_read_by_their_meaning():
    machine = {"initial": 0, "accepting": {2}, "transitions": {0: {"a": (0, 1)}, 1: {None: frozenset({2})}}}
    assert powerset.compare(machine, {"regex": "aa*"})["equivalent"]


def test_what_is_no_value_is_a_problem():
    endless = []
    endless.append(endless)
    for value, code in [(endless, "malformed"), (object(), "invalid_option"), ({1.5: 1}, "invalid_option")]:
        with pytest.raises(powerset.Problem) as caught:
            powerset.inspect(value)
        assert caught.value.code == code


@pytest.mark.parametrize("seed", range(20))
def test_automata_libs_machines_accept_what_they_accept_there(seed):
    rng = random.Random(seed)
    states = [1, "1", "", frozenset(), frozenset({1, 2}), (1, "a"), "é", "e\u0301"]
    symbols = ["a", "λ"]
    moves = {q: {a: set(rng.sample(states, rng.choice([0, 1, 1, 2]))) for a in [*symbols, ""]} for q in states}
    nfa = NFA(states=set(states), input_symbols=set(symbols), transitions=moves, initial_state=1, final_states={"1"})
    words = [rng.choices(symbols, k=length) for length in range(6) for _ in range(4)]
    for machine in [nfa, DFA.from_nfa(nfa, retain_names=True, minify=False)]:
        verdicts = [result["accepted"] for result in powerset.accepts(machine, words)["results"]]
        assert verdicts == [machine.accepts_input("".join(word)) for word in words]


def test_automata_libs_other_machines_are_refused():
    with pytest.raises(powerset.Problem, match="GNFA is not read"):
        powerset.inspect(GNFA.from_nfa(NFA.from_regex("ab")))
