#!/usr/bin/env bash
# Grades a student's one file against reference.json.
set -euo pipefail

# Any flags of `powerset grade`, such as: --require kind=dfa,complete
options=(--points 10)

root=${GRADE_ROOT:-/grade}
powerset=$root/serverFilesCourse/powerset/powerset
results=$root/results/results.json

# An answer that is not gradable costs the student no attempt.
refuse() {
    printf '{"gradable": false, "format_errors": ["%s"]}\n' "$1" >"$results"
    exit 0
}

mkdir -p "$root/results"
[[ -x $powerset ]] || chmod +x "$powerset" || refuse "The grader is not installed. Please tell your teacher."

# Links are left out, since one might lead to the reference.
mapfile -d '' files < <(
    find "$root/student" -mindepth 1 \( -name '.*' -o -name __MACOSX \) -prune -o -type f -print0
)
((${#files[@]} > 0)) || refuse "No answer was found. Upload the file that your machine is saved in."
((${#files[@]} == 1)) || refuse "You sent ${#files[@]} files. Upload only the one that your machine is saved in."

# The answer comes on standard input, so that its name can never pass for a flag or a batch.
"$powerset" grade --reference "$root/tests/reference.json" "${options[@]}" --format prairielearn - \
    <"${files[0]}" >"$results" || refuse "The question is set up wrongly. Please tell your teacher."
