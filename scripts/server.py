"""Runs the binary that POWERSET names, on a free port of loopback."""

import json
import os
import re
import subprocess
import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
MIB = 1 << 20


@dataclass(frozen=True)
class Server:
    pid: int
    port: int
    shown_bound: str
    """The memory bound as the server logs it, rounded to one decimal."""

    def bound(self) -> tuple[float, float]:
        """The least and the most bytes that the rounded bound may stand for."""
        number = float(self.shown_bound.split()[0])
        unit = size("1" + self.shown_bound.split()[1])
        return (number - 0.05) * unit, (number + 0.05) * unit


def size(text: str) -> int:
    """Bytes of a binary size as the server (8MiB), Kubernetes (8Mi), compose or nginx (8m) writes it."""
    match = re.fullmatch(r"(\d+)(?:([KMGT])iB?|([kmg]))", text)
    if not match:
        raise ValueError(f"{text!r} is not a binary size")
    return int(match[1]) << 10 * (1 + "KMGT".index(match[2] or match[3].upper()))


@contextmanager
def serve(flags: Sequence[str] = (), settings: Mapping[str, str] | None = None) -> Iterator[Server]:
    """The server sees these flags and variables, and none of the caller's own."""
    binary = Path(os.environ.get("POWERSET", ROOT / "target/release/powerset")).resolve()
    if not binary.is_file():
        raise SystemExit(f"There is no {binary}. Run cargo build --release, or set POWERSET.")
    with tempfile.NamedTemporaryFile() as log:
        command = [str(binary), "serve", "--listen", "127.0.0.1:0", *flags]
        process = subprocess.Popen(command, env=dict(settings or {}), stderr=log)
        try:
            give_up = time.monotonic() + 20
            while not (line := re.search(r'.*"listening".*\n', text := Path(log.name).read_text())):
                if process.poll() is not None or time.monotonic() > give_up:
                    raise SystemExit(f"The server did not start: {text}")
                time.sleep(0.02)
            listening = json.loads(line[0])
            yield Server(process.pid, int(listening["url"].rpartition(":")[2]), listening["memory_bound"])
        finally:
            process.kill()
            process.wait()
