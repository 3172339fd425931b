"""The functions say what the service says."""

import doctest
import inspect
import json
import pickle
import re
import runpy
import subprocess
import sys
from pathlib import Path

import pytest

import powerset
from powerset._functions import OPERATIONS, function_name

PACKAGE = Path(__file__).resolve().parents[1]
PATHS = json.loads((PACKAGE.parent / "openapi/openapi.json").read_bytes())["paths"]


@pytest.mark.parametrize("operation", OPERATIONS, ids=function_name)
def test_each_function_gives_the_services_example(operation):
    route = PATHS[f"/v1/{operation['name']}"]["post"]
    request = route["requestBody"]["content"]["application/json"]["example"]
    responses = route["responses"]["200"]["content"]
    function = getattr(powerset, function_name(operation))
    assert function(**request) == responses["application/json"]["example"]
    assert function(**request, format="text") == responses["text/plain"]["example"]


def test_the_commands_arguments_may_be_positional(ends_in_01):
    def verdicts(reply):
        return [result["accepted"] for result in reply["results"]]

    assert verdicts(powerset.accepts(ends_in_01, "101", "10")) == [True, False]
    assert verdicts(powerset.accepts(ends_in_01, ["101", ["1", "0"]])) == [True, False]
    assert verdicts(powerset.accepts(ends_in_01, "101")) == [True]
    assert powerset.trace(ends_in_01, "01")["accepted"]
    union = powerset.combine({"regex": "a"}, {"regex": "b"}, operation="union")
    assert powerset.compare(union["machine"], {"regex": "a|b"})["equivalent"]
    with pytest.raises(TypeError, match="takes 1 positional"):
        powerset.determinize(ends_in_01, True)
    with pytest.raises(TypeError, match="multiple values"):
        powerset.determinize(ends_in_01, machine=ends_in_01)


def test_a_failure_has_its_code_and_place(ends_in_01):
    with pytest.raises(powerset.Problem) as caught:
        powerset.inspect({**ends_in_01, "states": ["q0", "q2"]})
    assert (caught.value.code, caught.value.pointer) == ("unknown_state", "/machine/transitions/2/2")
    with pytest.raises(powerset.Problem) as caught:
        powerset.inspect("δ,a\n→p,p\n*q,z\n")
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.code, copy.line, copy.column) == ("unknown_state", 3, 4)
    assert '"z"' in copy.detail and str(copy) == f"{copy.detail} [unknown_state]"
    with pytest.raises(powerset.Problem, match='Did you mean "steps"'):
        powerset.determinize(ends_in_01, stpes=True)


def test_warnings_are_pythons_outside_json(recwarn):
    guessed = {"regex": "(a+b)*"}
    assert powerset.minimize(guessed)["warnings"][0]["code"] == "plus_read_as_union"
    assert not recwarn.list
    assert powerset.minimize(guessed, format="mata").startswith("@NFA-explicit")
    [warning] = recwarn.list
    assert (warning.category, warning.message.code) == (powerset.InputWarning, "plus_read_as_union")
    assert warning.filename == __file__


def test_pictures_and_pages_show_themselves(ends_in_01):
    picture = powerset.determinize(ends_in_01, format="svg")
    assert picture._repr_svg_() == picture and "<svg" in picture
    frame = powerset.walkthrough(ends_in_01, format="html")._repr_html_()
    assert frame.startswith("<iframe sandbox") and frame.count("<") == 2
    assert type(powerset.determinize(ends_in_01, format="dot")) is str


@pytest.mark.parametrize(
    ("limit", "value"),
    [("state_limit", 100), ("memory_limit", 100_000), ("response_limit", 1000), ("body_limit", 10), ("deadline", 1e-6)],
)
def test_each_limit_is_an_option(limit, value):
    with pytest.raises(powerset.Problem) as caught:
        powerset.determinize({"regex": "(0|1)*1" + "(0|1)" * 14}, **{limit: value})
    assert caught.value.limit == limit
    with pytest.raises(powerset.Problem, match=f"{limit} must be"):
        powerset.determinize({"regex": "a"}, **{limit: -1})


def test_the_state_limit_can_be_raised():
    machine = {"regex": "(0|1)*1" + "(0|1)" * 20}
    assert powerset.determinize(machine, counts_only=True, state_limit=3_000_000)["counts"]["states"] >= 1 << 21


def test_help_shows_the_signature_and_the_fields():
    signature = inspect.signature(powerset.determinize)
    assert list(signature.parameters)[0] == "machine" and signature.parameters["closure"].default == "after"
    assert "counts_only: Answers with" in powerset.determinize.__doc__
    assert all(inspect.signature(getattr(powerset, function_name(operation))) for operation in OPERATIONS)
    assert pickle.loads(pickle.dumps(powerset.grade)) is powerset.grade


def test_the_stubs_are_current():
    writer = runpy.run_path(str(PACKAGE.parent / "scripts/write_stubs.py"))
    installed = Path(powerset.__file__).with_suffix(".pyi")
    assert installed.read_text(encoding="utf-8") == writer["stubs"](), "run scripts/write_stubs.py, and build again"


def test_the_stubs_pass_right_calls_and_catch_wrong_ones(tmp_path):
    (tmp_path / "user.py").write_text(
        "from pathlib import Path\nimport powerset\n"
        "score: float = powerset.grade(reference=Path('a'), submission=b'', require={'kind': 'dfa'})['score']\n"
        "text: str = powerset.determinize('', steps=True, format='svg', deadline=1)\n"
        "powerset.determinize('', closure='never')\n"
        "powerset.grade('')\n"
    )
    run = subprocess.run([sys.executable, "-m", "mypy", "--strict", "user.py"], cwd=tmp_path, capture_output=True)
    assert set(re.findall(rb"user.py:(\d+): error", run.stdout)) == {b"5", b"6"}, run.stdout


def test_the_examples_in_the_docs_print_what_they_show(monkeypatch):
    monkeypatch.chdir(PACKAGE.parent)
    assert doctest.testmod(powerset) == (0, 2)
    # A code fence would count as expected output.
    text = (PACKAGE / "README.md").read_text(encoding="utf-8").replace("```", "")
    results = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, "README", None, 0))
    assert results.attempted and not results.failed
