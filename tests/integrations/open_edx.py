"""Open edX's own platform side of LTI 1.3, served over TLS on loopback. Only its grade book is a stand-in."""

import json
import ssl
import threading
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl, urlsplit

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from django.conf import settings

settings.configure(PLATFORM_NAME="Open edX under test")

from lti_consumer.lti_1p3.consumer import LtiAdvantageConsumer  # noqa: E402

CLIENT_ID = "powerset-in-open-edx"
GRADES = "https://purl.imsglobal.org/spec/lti-ags/scope/"


def pem_of(key: rsa.RSAPrivateKey) -> bytes:
    """As PKCS #1, which keygen does not write."""
    form = serialization.PrivateFormat.TraditionalOpenSSL
    return key.private_bytes(serialization.Encoding.PEM, form, serialization.NoEncryption())


def new_key() -> rsa.RSAPrivateKey:
    return rsa.generate_private_key(65537, 2048)


def certificate(name: str, key: rsa.RSAPrivateKey, signer: rsa.RSAPrivateKey, extension: x509.ExtensionType) -> bytes:
    now = datetime.now(UTC)
    builder = x509.CertificateBuilder(
        issuer_name=x509.Name.from_rfc4514_string("CN=school"),
        subject_name=x509.Name.from_rfc4514_string(f"CN={name}"),
        public_key=key.public_key(),
        serial_number=x509.random_serial_number(),
        not_valid_before=now - timedelta(hours=1),
        not_valid_after=now + timedelta(hours=1),
    )
    signed = builder.add_extension(extension, critical=True).sign(signer, hashes.SHA256())
    return signed.public_bytes(serialization.Encoding.PEM)


class OpenEdx(ThreadingHTTPServer):
    """`tool_url` is the tool's public address, and `keyset_url` where its keys can be had."""

    def __init__(self, folder: Path, tool_url: str) -> None:
        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"https://localhost:{self.server_port}"
        self.tool_url = tool_url
        self.keyset_url = ""
        self.line_item: str | None = f"{self.url}/items/1"
        self.scores: dict[str, dict[str, Any]] = {}
        self.is_awake = threading.Event()
        self.is_awake.set()
        self.unanswered_calls = threading.Semaphore(0)

        school, key = new_key(), new_key()
        self.key_pem = pem_of(key)
        self.authority = folder / "school.pem"
        self.authority.write_bytes(certificate("school", school, school, x509.BasicConstraints(True, None)))
        own = certificate("localhost", key, school, x509.SubjectAlternativeName([x509.DNSName("localhost")]))
        (folder / "platform.pem").write_bytes(own + self.key_pem)
        tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        tls.load_cert_chain(folder / "platform.pem")
        self.socket = tls.wrap_socket(self.socket, server_side=True)

    def registration(self) -> dict[str, Any]:
        addresses = {f"{name}_url": f"{self.url}/{name}" for name in ("auth", "token", "jwks")}
        return {"issuer": self.url, "client_id": CLIENT_ID, "deployment_ids": ["1"], **addresses}

    def trust(self, keyset_url: str) -> None:
        """A consumer is slow to make, and the tool gives a call only five seconds, so the services share this one."""
        self.keyset_url = keyset_url
        self.services = self.consumer()

    def consumer(self) -> LtiAdvantageConsumer:
        """A fresh one, as Open edX makes for each request."""
        launch_url = f"{self.tool_url}/lti/launch"
        consumer = LtiAdvantageConsumer(
            iss=self.url,
            lti_oidc_url=f"{self.tool_url}/lti/login",
            lti_launch_url=launch_url,
            client_id=CLIENT_ID,
            deployment_id="1",
            rsa_key=self.key_pem,
            rsa_key_id="edx",
            redirect_uris=[launch_url],
            tool_keyset_url=self.keyset_url,
        )
        consumer.enable_ags(f"{self.url}/items", self.line_item)
        consumer.enable_deep_linking(launch_url, f"{self.url}/chosen")
        return consumer

    def answer(self, path: str, authorization: str, body: bytes) -> Any:
        if path == "/jwks":
            return self.services.get_public_keyset()
        if path == "/token":
            return self.services.access_token(dict(parse_qsl(body.decode())))
        scope = {"/items/1/results": "result.readonly", "/items/1/scores": "score"}[path]
        assert self.services.check_token(authorization.removeprefix("Bearer "), [GRADES + scope])
        if scope == "score":
            score = json.loads(body)
            self.scores[score["userId"]] = score
            return score
        return [
            {"userId": user, "resultScore": score["scoreGiven"], "resultMaximum": score["scoreMaximum"]}
            for user, score in self.scores.items()
        ]


class Handler(BaseHTTPRequestHandler):
    server: OpenEdx

    def do_POST(self) -> None:
        body = self.rfile.read(int(self.headers["Content-Length"] or 0))
        if not self.server.is_awake.is_set():
            self.server.unanswered_calls.release()
            self.server.is_awake.wait()
            return
        try:
            status, answer = 200, self.server.answer(urlsplit(self.path).path, self.headers["Authorization"], body)
        except Exception as error:
            status, answer = 400, repr(error)
        # With no length, the body ends where the socket is closed, and Python closes it with no word in TLS.
        self.send_response(status)
        self.end_headers()
        self.wfile.write(json.dumps(answer).encode())

    do_GET = do_POST

    def log_message(self, *_: object) -> None:
        pass
