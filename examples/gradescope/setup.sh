#!/usr/bin/env bash
# Gradescope runs this once, as it builds the autograder's image.
set -euo pipefail

source_dir=${AUTOGRADER_ROOT:-/autograder}/source

if [[ ! -f $source_dir/powerset ]]; then
    echo "The zip has no powerset binary beside setup.sh. See README.md." >&2
    exit 1
fi
chmod +x "$source_dir/powerset"

# A mistake in the assignment stops the build here, where only the teacher sees why.
"$source_dir/powerset" grade-assignment "$source_dir/assignment.yaml" --student nobody --format csv
