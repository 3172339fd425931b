"""A CodeRunner template grader: grades the student's answer against the support file reference.json.

Twig expands this text first, so no other brace in it may be followed by a brace, a percent sign or a hash.
"""

import json
import sys
import warnings
import zipfile
from pathlib import Path

ANSWER = """{{ STUDENT_ANSWER | e('py') }}"""

# Python cannot load compiled code from inside a wheel, so the support file is unpacked.
for wheel in Path().glob("powerset_automata-*.whl"):
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall("unpacked")
    sys.path.insert(0, "unpacked")

import powerset  # noqa: E402

# CodeRunner takes any text on standard error for a failure. The student's feedback has the guesses anyway.
warnings.simplefilter("ignore", powerset.InputWarning)

try:
    result = powerset.grade(
        reference=Path("reference.json"),
        submission=ANSWER,
        # Any fields of grade, such as: require=dict(kind="dfa", complete=True)
        scoring="rubric",
        memory_limit=100 << 20,
        format="coderunner",
    )
except powerset.Problem as problem:
    # Only a fault in the question gets here. It must show as an error, never as the student's zero.
    sys.exit(ascii(problem.detail))

# Written again as ASCII, which passes through a Jobe server in any locale.
print(json.dumps(json.loads(result)))
