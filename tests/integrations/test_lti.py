"""The server as a tool in Open edX."""

import json
import subprocess
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from http.client import HTTPConnection, HTTPMessage
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl, urlencode, urlsplit

import pytest
from lti_consumer.data import Lti1p3LaunchData
from open_edx import OpenEdx, new_key, pem_of
from support import POWERSET, RIGHT, WRONG, WRONG_SCORE

TOOL = "https://automata.example"
SHEET = {"title": "A long title " * 30, "questions": [{"id": "q1", "points": 4, "reference": {"regex": "(0|1)*01"}}]}
OTHER_SECRET = "another secret that is long enough too"


@dataclass
class Reply:
    status: int
    headers: HTTPMessage
    text: str

    def json(self) -> Any:
        assert self.status == 200, self.text
        return json.loads(self.text)

    def ticket(self, page: str) -> str:
        assert self.status == 303, self.text
        address, ticket = self.headers["Location"].split("#")
        assert address == f"{TOOL}/{page}"
        return ticket


class Server:
    def __init__(self, flags: dict[str, object]) -> None:
        self.process = subprocess.Popen(command(flags), stderr=subprocess.PIPE, text=True)
        assert self.process.stderr
        self.address = urlsplit(json.loads(self.process.stderr.readline())["url"]).netloc

    def send(self, path: str, body: str | None = None, **headers: str) -> Reply:
        connection = HTTPConnection(self.address)
        connection.request("GET" if body is None else "POST", path, body and body.encode(), headers)
        response = connection.getresponse()
        return Reply(response.status, response.headers, response.read().decode())

    def post(self, path: str, **fields: object) -> Reply:
        return self.send(path, json.dumps(fields))

    def stop(self) -> str:
        """Gives the log."""
        self.process.kill()
        return self.process.communicate()[1]


def command(flags: dict[str, object]) -> list[str]:
    """A list repeats its flag, and None leaves it out."""
    words = [str(POWERSET), "serve", "--listen", "127.0.0.1:0"]
    for name, value in flags.items():
        values = value if isinstance(value, list) else [value]
        words += [f"--{name.replace('_', '-')}={each}" for each in values if each is not None]
    return words


@pytest.fixture
def platform(tmp_path: Path) -> Iterator[OpenEdx]:
    with OpenEdx(tmp_path, TOOL) as platform:
        threading.Thread(target=platform.serve_forever, args=(0.02,), daemon=True).start()
        yield platform
        platform.is_awake.set()
        platform.shutdown()


@pytest.fixture
def flags(platform: OpenEdx, tmp_path: Path) -> dict[str, object]:
    key, registered = tmp_path / "tool.pem", tmp_path / "platforms.json"
    # As Notepad's "Unicode" saves it.
    registered.write_text(json.dumps([platform.registration()]), encoding="utf-16")
    secret = subprocess.check_output([POWERSET, "keygen", key], text=True).strip()
    files = {"lti_platforms": registered, "lti_key": key, "lti_ca": platform.authority}
    return {"secret": secret, "public_url": TOOL, **files}


Start = Callable[..., Server]


@pytest.fixture
def start(platform: OpenEdx, flags: dict[str, object]) -> Iterator[Start]:
    """Starts a server with some flags changed. The platform takes our keys from the latest."""
    servers = []

    def start(**changes: object) -> Server:
        servers.append(Server(flags | changes))
        platform.trust(f"http://{servers[-1].address}/lti/jwks")
        return servers[-1]

    yield start
    for server in servers:
        server.process.kill()
        server.process.wait()


def launch(platform: OpenEdx, server: Server, user: str, role: str, ticket: str | None = None) -> Reply:
    """What the user's browser would pass between the two. With no ticket it is for deep linking."""
    consumer = platform.consumer()
    consumer.set_user_data(user, role, full_name=f"The name of {user}")
    consumer.set_resource_link_claim("block-1")
    consumer.set_custom_parameters({"ticket": ticket} if ticket else {})
    kind = "LtiDeepLinkingRequest" if ticket is None else "LtiResourceLinkRequest"
    preflight = consumer.prepare_preflight_url(Lti1p3LaunchData(user, role, "config", "block-1", message_type=kind))
    login = server.send(preflight.removeprefix(TOOL))
    form = consumer.generate_launch_request(dict(parse_qsl(urlsplit(login.headers["Location"]).query)))
    return server.send("/lti/launch", urlencode(form), Cookie=login.headers["Set-Cookie"].split(";")[0])


def choose(platform: OpenEdx, server: Server) -> dict[str, Any]:
    ticket = launch(platform, server, "teacher-01", "staff").ticket("assign")
    chosen = server.post("/lti/choose", ticket=ticket, assignment=SHEET).json()
    assert chosen["return_url"] == f"{platform.url}/chosen"
    [item] = platform.consumer().check_and_decode_deep_linking_token(chosen["jwt"])
    return dict(item)


def visit(platform: OpenEdx, server: Server, link: str, user: str = "student-01") -> str:
    return launch(platform, server, user, "student", link).ticket("work")


def submit(server: Server, ticket: str, answer: object) -> tuple[float, bool | None]:
    row = server.post("/work/submit", ticket=ticket, answers={"q1": answer}).json()
    return row["points"], row["posted"]


def seal(server: Server, **fields: object) -> str:
    return str(server.post("/v1/seal", assignment=SHEET, **fields).json()["ticket"])


def closed_link(server: Server) -> str:
    """`seal` takes no time that has passed, so a slow machine is given longer."""
    for seconds in (0.5, 4, 32):
        expires = time.time() + seconds
        reply = server.post("/v1/seal", assignment=SHEET, expires=datetime.fromtimestamp(expires, UTC).isoformat())
        if reply.status == 200:
            break
    while time.time() <= expires:
        time.sleep(0.1)
    return str(reply.json()["ticket"])


def test_a_teacher_adds_an_assignment_and_the_best_mark_of_each_student_arrives(
    platform: OpenEdx, start: Start
) -> None:
    server = start()
    item = choose(platform, server)
    assert (len(item["title"]), item["lineItem"]["scoreMaximum"], item["url"]) == (255, 4, f"{TOOL}/lti/launch")
    link = item["custom"]["ticket"]
    first, second = (visit(platform, server, link, user) for user in ("student-01", "student-02"))
    part = 4 * WRONG_SCORE
    assert [submit(server, first, answer) for answer in (WRONG, RIGHT, WRONG)] == [
        (part, True),
        (4, True),
        (part, True),
    ]
    assert submit(server, second, WRONG) == (part, True)
    assert submit(server, launch(platform, server, "teacher-01", "instructor", link).ticket("work"), RIGHT) == (4, None)
    assert {user: score["scoreGiven"] for user, score in platform.scores.items()} == {
        "student-01": 4,
        "student-02": part,
    }
    assert launch(platform, server, "student-03", "Community TA").status == 401
    metrics = server.send("/metrics").text
    for counted in ['launches_total{outcome="work"} 3', 'launches_total{outcome="not_a_teacher"} 1']:
        assert f"powerset_lti_{counted}" in metrics
    for counted in ['{outcome="outdone"} 1', '{outcome="failed"} 0']:
        assert f"powerset_lti_posts_total{counted}" in metrics


def test_a_link_that_takes_no_marks_is_graded_and_noted_in_the_log(platform: OpenEdx, start: Start) -> None:
    server = start()
    platform.line_item = None
    assert submit(server, visit(platform, server, seal(server)), RIGHT) == (4, None)
    assert (platform.scores, "has no line item" in server.stop()) == ({}, True)


def test_a_failed_launch_tells_the_student_what_to_do_and_the_log_why(platform: OpenEdx, start: Start) -> None:
    server = start()
    closed = closed_link(server)
    for link, told in [("", "has no assignment yet"), (closed[:-9], "no longer works"), (closed, "has closed")]:
        page = launch(platform, server, "student-01", "student", link)
        assert (page.status, told in page.text) == (401, True)
        assert "frame-ancestors" not in page.headers["Content-Security-Policy"]
    visit(platform, server, f" {TOOL}/work#{seal(server)}\n")
    log = server.stop()
    assert all(cause in log for cause in ("no custom parameter", "--secret", "has expired"))
    assert not any(private in log for private in ("student-01", "eyJ", closed[:20]))


def test_a_visit_lasts_eight_hours_or_until_the_assignment_closes(platform: OpenEdx, start: Start) -> None:
    server = start()

    def end_of_visit(closes: datetime) -> datetime:
        ticket = visit(platform, server, seal(server, expires=closes.isoformat()))
        return datetime.fromisoformat(server.post("/work/open", ticket=ticket).json()["expires"])

    began, hour = datetime.now(UTC).replace(microsecond=0), timedelta(hours=1)
    assert end_of_visit(began + hour) == began + hour
    assert began <= end_of_visit(began + 9 * hour) - 8 * hour <= datetime.now(UTC)


def test_no_other_page_may_be_framed(start: Start) -> None:
    server = start()
    replies = [server.send(path) for path in ("/", "/docs/", "/web/work/index.html")]
    replies.append(server.send("/v1/walkthrough?format=html", RIGHT))
    assert all("frame-ancestors 'none'" in reply.headers["Content-Security-Policy"] for reply in replies)


def test_a_certificate_of_an_unknown_authority_is_refused(platform: OpenEdx, start: Start) -> None:
    server = start(lti_ca=None)
    assert launch(platform, server, "teacher-01", "staff").status == 401
    assert "UnknownIssuer" in server.stop()


def test_links_and_visits_outlive_a_new_secret_while_the_old_one_is_kept(
    platform: OpenEdx, start: Start, flags: dict[str, object]
) -> None:
    old = start()
    link = seal(old)
    begun = visit(platform, old, link)
    both = start(secret=[OTHER_SECRET, flags["secret"]])
    assert submit(both, begun, WRONG)[1] and submit(both, visit(platform, both, link), RIGHT)[1]
    new = start(secret=OTHER_SECRET)
    assert "no longer works" in launch(platform, new, "student-01", "student", link).text
    assert new.post("/work/open", ticket=begun).status == 401


def test_a_new_key_signs_once_the_platform_can_see_it(platform: OpenEdx, start: Start, tmp_path: Path) -> None:
    old_pem, new_pem = (tmp_path / "tool.pem").read_bytes(), pem_of(new_key())
    (tmp_path / "new.pem").write_bytes(new_pem)
    (tmp_path / "both.pem").write_bytes(old_pem + new_pem)
    new = start(lti_key=tmp_path / "new.pem")
    ticket = visit(platform, new, seal(new))
    start()
    assert submit(new, ticket, RIGHT) == (4, False)
    both = start(lti_key=tmp_path / "both.pem")
    assert submit(new, ticket, RIGHT) == submit(both, ticket, RIGHT) == (4, True)


def test_a_platform_that_hangs_holds_no_worker_and_loses_no_grade(platform: OpenEdx, start: Start) -> None:
    # One worker makes two places for small jobs, and this answer is too dear to grade without one.
    server = start(workers=1)
    dear = {"regex": "(0|1)*01|(0|1)*1" + "(0|1)" * 8 + "01"}
    link = seal(server)
    first, *others = (visit(platform, server, link, f"student-{number}") for number in range(5))
    assert submit(server, first, dear) == (4, True)
    platform.is_awake.clear()
    with ThreadPoolExecutor(len(others)) as pool:
        waiting = [pool.submit(submit, server, ticket, dear) for ticket in others]
        assert all(platform.unanswered_calls.acquire(timeout=60) for _ in others)
        assert not any(submission.done() for submission in waiting)
        assert [submission.result() for submission in waiting] == [(4, False)] * len(others)
    platform.is_awake.set()
    assert submit(server, others[0], dear) == (4, True)
    assert 'powerset_lti_posts_total{outcome="failed"} 4' in server.send("/metrics").text


def test_a_wrong_or_partial_set_up_stops_the_server(flags: dict[str, object], tmp_path: Path) -> None:
    wrong = tmp_path / "wrong.json"
    wrong.write_text('[{"issuer": "https://lms.example"}]')
    for changes, message in [
        ({"secret": None, "lti_key": None}, "LTI also needs --lti-key and --secret"),
        ({"lti_platforms": wrong}, f'--lti-platforms {wrong}: entry 1 ("https://lms.example"): client_id'),
        ({"lti_key": wrong}, f"--lti-key {wrong}: it has no key"),
        ({"lti_ca": tmp_path / "absent.pem"}, "--lti-ca"),
        ({"public_url": "http://automata.example"}, "--public-url: for LTI, it must be HTTPS"),
    ]:
        done = subprocess.run(command(flags | changes), capture_output=True, text=True, timeout=30)
        assert (done.returncode, message in done.stderr) == (2, True), done.stderr


def test_keygen_keeps_a_key_private_and_never_overwrites_one(tmp_path: Path) -> None:
    key = tmp_path / "key.pem"
    subprocess.run([POWERSET, "keygen", key], check=True, capture_output=True)
    made = key.read_bytes()
    again = subprocess.run([POWERSET, "keygen", key], capture_output=True)
    assert (again.returncode, again.stdout, key.read_bytes(), key.stat().st_mode & 0o777) == (2, b"", made, 0o600)
