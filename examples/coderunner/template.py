"""A CodeRunner template grader: grades the student's answer against the support file reference.json.

Twig expands this text first, so no other brace in it may be followed by a brace, a percent sign or a hash.
"""

import json
import os
import shutil
import subprocess
import sys

# Any flags of `powerset grade`, such as: "--require", "kind=dfa,complete"
OPTIONS = ["--memory-limit", "100MiB"]

ANSWER = """{{ STUDENT_ANSWER | e('py') }}"""


def binary() -> str:
    """The support file `powerset` if there is one, or else the one installed on the Jobe server."""
    if not os.path.exists("powerset"):
        return shutil.which("powerset") or "/usr/local/bin/powerset"
    # A support file is not executable, and need not be ours to change.
    copy = shutil.copyfile("powerset", "./powerset-executable")
    os.chmod(copy, 0o700)
    return copy


def main() -> None:
    command = [binary(), "grade", "--reference", "reference.json", *OPTIONS, "--format", "coderunner", "-"]
    run = subprocess.run(command, input=ANSWER.encode(), capture_output=True, check=False)
    if run.returncode != 0:
        # Only a fault in the question gets here. It must show as an error, never as the student's zero.
        sys.exit(run.stderr.decode("ascii", "replace"))
    # Written again as ASCII, which passes through a Jobe server in any locale.
    print(json.dumps(json.loads(run.stdout)))


main()
