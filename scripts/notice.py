#!/usr/bin/env python3
"""Writes NOTICE.md: the licences of all that the binary and the wheel are built from."""

import argparse
import json
import re
import subprocess
import sys
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
PLATFORMS = ["x86_64-unknown-linux-gnu", "aarch64-unknown-linux-gnu", "aarch64-apple-darwin", "x86_64-pc-windows-msvc"]

LICENCE_FILE = re.compile(r"((un|mit-|apache-)?licen[cs]e|copying|copyright|notice)(?!.*\.rs$)", re.IGNORECASE)
MIT_FILE = re.compile(r"(licen[cs]e-mit|mit-licen[cs]e)(\.\w+)?", re.IGNORECASE)
ALTERNATIVE_FILE = re.compile(r"apache|unlicense|0bsd|zlib", re.IGNORECASE)
MIT_TITLE = re.compile(r"\W*(the )?mit licen[cs]e( \(mit\))?\W*|\W*", re.IGNORECASE)
MIT_START = "Permission is hereby granted"

INTRODUCTION = """\
# Third-party notices

powerset is under the MIT licence in LICENSE. Its binary and its Python package hold the work below. Where a
crate offers a choice that includes MIT, it is used under MIT. `scripts/notice.py` writes this file from Cargo.lock.

- **graphviz-pure** lays out the drawings. It is a port of Graphviz under the Eclipse Public License 2.0
  (EPL-2.0), and is used unchanged. Its source is available under that licence at <{graphviz}>,
  and `cargo vendor` in powerset's source fetches the very version listed here.
- **Swagger UI** {swagger} is the page at `/docs`, under Apache-2.0. The crate utoipa-swagger-ui-vendored carries
  it. Its source, which names the JavaScript packages in its bundle, is at
  <https://github.com/swagger-api/swagger-ui>.
- **js-yaml** reads YAML on the page at `/assign`, under MIT.
- **mimalloc** is Microsoft's allocator, under MIT. The crate libmimalloc-sys carries its C source.
- **Rust's standard library** is under MIT or Apache-2.0.
- **The GNU C Library** is linked into the static binary and the container image only. It is under
  LGPL-2.1-or-later, with its source at <https://sourceware.org/glibc/>. `scripts/static-binary` links
  powerset with any other build of it.
"""


@dataclass(frozen=True, order=True)
class Component:
    name: str
    version: str
    licence: str
    texts: tuple[str, ...]


def metadata() -> Any:
    platforms = [f"--filter-platform={platform}" for platform in PLATFORMS]
    command = ["cargo", "metadata", "--locked", "--format-version=1", *platforms]
    return json.loads(subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE).stdout)


def dependencies(workspace: Any) -> list[Any]:
    """The packages from outside that normal dependencies lead to."""
    edges = {node["id"]: node["deps"] for node in workspace["resolve"]["nodes"]}
    reached = set()
    pending = list(workspace["workspace_members"])
    while pending:
        if (package := pending.pop()) not in reached:
            reached.add(package)
            pending += [edge["pkg"] for edge in edges[package] if any(use["kind"] is None for use in edge["dep_kinds"])]
    return [package for package in workspace["packages"] if package["id"] in reached and package["source"]]


def tidy(text: bytes) -> str:
    return "\n".join(line.rstrip() for line in text.decode("utf-8-sig").splitlines()).strip("\n")


def words(text: str) -> str:
    """What is the same in two copies of a licence that differ only in layout."""
    return " ".join(re.findall(r"\w+", text.lower().replace("https:", "http:")))


def crate(package: Any) -> Component:
    folder = Path(package["manifest_path"]).parent
    files = sorted(path for path in folder.rglob("*") if LICENCE_FILE.match(path.name) and path.is_file())
    if not files or not package["license"]:
        raise SystemExit(f"{package['name']} ships no licence. Find its terms, and add them to this script.")
    offers_mit = re.search(r"MIT( OR |/)|( OR |/)MIT(?!-)", package["license"])
    if offers_mit and any(MIT_FILE.fullmatch(path.name) for path in files):
        files = [path for path in files if path.parent != folder or not ALTERNATIVE_FILE.search(path.name)]
    texts = tuple(tidy(path.read_bytes()) for path in files)
    return Component(package["name"], package["version"], package["license"], texts)


def swagger_ui(package: Any) -> Component:
    (path,) = Path(package["manifest_path"]).parent.glob("res/*.zip")
    version = path.stem.removeprefix("v")
    with zipfile.ZipFile(path) as archive:
        texts = tuple(tidy(archive.read(f"swagger-ui-{version}/{name}")) for name in ["LICENSE", "NOTICE"])
    return Component("Swagger UI", version, "Apache-2.0", texts)


def js_yaml() -> Component:
    """The browser tests check that the copy in web/ is the version that they install."""
    version = json.loads((ROOT / "tests/browser/package.json").read_text())["devDependencies"]["js-yaml"]
    return Component("js-yaml", version, "MIT", (tidy((ROOT / "web/assign/js-yaml/LICENSE").read_bytes()),))


def glibc() -> Component:
    """The text is the copy that Debian and its derivatives install."""
    text = tidy(Path("/usr/share/common-licenses/LGPL-2.1").read_bytes())
    return Component("The GNU C Library", "the builder's", "LGPL-2.1-or-later", (text,))


def licence_texts(components: list[Component]) -> Iterator[str]:
    """The MIT terms once, under every copyright notice that goes with them; then each other text once."""
    _, start, rest = tidy((ROOT / "LICENSE").read_bytes()).partition(MIT_START)
    mit = start + rest
    notices: defaultdict[str, set[str]] = defaultdict(set)
    others: dict[str, tuple[str, set[str]]] = {}
    for component in components:
        for text in component.texts:
            head, start, rest = text.partition(MIT_START)
            if words(start + rest) == words(mit):
                notice = " ".join(line.strip() for line in head.splitlines() if not MIT_TITLE.fullmatch(line))
                notices[notice or "(no copyright line)"].add(component.name)
            else:
                others.setdefault(words(text), (text, set()))[1].add(component.name)
    lines = sorted(f"{', '.join(sorted(names))}:\n    {notice}" for notice, names in notices.items())
    yield "## The MIT licence\n\n````text\n" + "\n".join(lines) + f"\n\n{mit}\n````\n"
    yield "## Other licences and notices\n"
    for text, names in others.values():
        yield f"### {', '.join(sorted(names))}\n\n````text\n{text}\n````\n"


def notice() -> str:
    workspace = metadata()
    packages = {package["name"]: package for package in workspace["packages"]}
    swagger = swagger_ui(packages["utoipa-swagger-ui-vendored"])
    components = [*sorted(map(crate, dependencies(workspace))), swagger, js_yaml(), glibc()]
    rows = "".join(f"| {part.name} | {part.version} | {part.licence} |\n" for part in components)
    return "\n".join(
        [
            INTRODUCTION.format(graphviz=packages["graphviz-pure"]["repository"], swagger=swagger.version),
            f"## Components\n\n| name | version | licence |\n| --- | --- | --- |\n{rows}",
            *licence_texts(components),
        ]
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing, and fail if the file is out of date")
    check = parser.parse_args().check
    path, text = ROOT / "NOTICE.md", notice().encode()
    if not check:
        path.write_bytes(text)
    elif path.read_bytes() != text:
        print("NOTICE.md is out of date. Run scripts/notice.py.", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
