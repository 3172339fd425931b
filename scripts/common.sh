# shellcheck shell=bash
# What the shell tests share. Sourcing it makes $scratch, which goes when the test ends.

scratch=$(mktemp -d)

clean_up() {
    local running
    mapfile -t running < <(jobs -pr)
    if ((${#running[@]})); then
        kill "${running[@]}" 2>/dev/null || true
        wait
    fi
    rm -rf "$scratch"
}
trap clean_up EXIT

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

# The binary under test, as a path that holds in any directory.
find_binary() {
    realpath -e "${POWERSET:-target/release/powerset}" || fail "run cargo build --release, or set POWERSET"
}

free_port() {
    python3 -c 'import socket; print(socket.create_server(("127.0.0.1", 0)).getsockname()[1])'
}

# eventually COMMAND...: tries for about 20 seconds.
eventually() {
    for _ in {1..200}; do
        "$@" >/dev/null 2>&1 && return
        sleep 0.1
    done
    fail "gave up waiting for: $*"
}

# start_server LOG COMMAND...: runs a command that serves, and sets $server_pid and $server_url.
# shellcheck disable=SC2034
start_server() {
    local log=$1
    shift
    : >"$log"
    POWERSET_LISTEN=127.0.0.1:0 "$@" >>"$log" 2>&1 &
    server_pid=$!
    (eventually grep -q '"listening"' "$log") || fail "the server did not start: $(cat "$log")"
    server_url=$(sed -n 's/.*"url":"\([^"]*\)".*/\1/p' "$log")
}

# expect TEXT CURL_ARGUMENT...: the response is a success and holds the text.
expect() {
    local text=$1
    shift
    curl --silent --show-error --fail --location --noproxy '*' --max-time 20 --output "$scratch/body" "$@" ||
        fail "curl $*"
    grep -qF -- "$text" "$scratch/body" || fail "no $text in the answer to curl $*"
}

# check_site URL: the API, its docs and the playground, with every file that the playground's page names.
check_site() {
    local file
    expect ready "$1/readyz"
    expect '"subsets"' --data '{"regex": "(0|1)*01"}' "$1/v1/determinize"
    expect '<svg' --data '{"regex": "(0|1)*01"}' "$1/v1/minimize?format=svg"
    expect /v1/determinize "$1/openapi.json"
    expect swagger-ui "$1/docs"
    expect SwaggerUIBundle "$1/docs/swagger-ui-bundle.js"
    expect '"transitions"' "$1/examples/ends-in-01.json"
    expect '<title>' "$1/"
    grep -oE 'web/[A-Za-z0-9_./-]+' "$scratch/body" >"$scratch/files" || true
    while read -r file; do
        expect '' "$1/$file"
    done <"$scratch/files"
}
