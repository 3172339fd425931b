#!/usr/bin/env python3
"""Checks the files in docker/ against their schemas, offline, and against the server's own limits."""

import re
import subprocess
import sys
from collections.abc import Iterator
from typing import Any

import yaml  # type: ignore[import-untyped, unused-ignore]
from server import MIB, ROOT, serve, size

COMPOSE = ROOT / "docker/compose.yaml"
KUBERNETES = ROOT / "docker/kubernetes.yaml"
NGINX = ROOT / "docker/nginx.conf"

# A limit further above the bound than this reserves memory that is never used.
MOST_SLACK = 1.25

Check = tuple[bool, str]


def seconds(text: str) -> int:
    return int(text.removesuffix("s"))


def directive(name: str) -> str:
    (value,) = re.findall(rf"^\s*{name} (\S+);", NGINX.read_text(), re.MULTILINE)
    return str(value)


def check_schemas() -> Iterator[Check]:
    for path, command in [
        (COMPOSE, ["check-jsonschema", "--builtin-schema", "vendor.compose-spec"]),
        (KUBERNETES, ["kubernetes-validate", "--strict"]),
    ]:
        yield subprocess.run([*command, str(path)]).returncode == 0, f"{path.name} fits its schema"


def check_replica(name: str, settings: dict[str, str], limit: str, grace: int) -> Iterator[Check]:
    yield "POWERSET_WORKERS" in settings, f"{name} fixes its workers, so its bound is the same on every machine"
    with serve(settings=settings) as server:
        least, most = server.bound()
    yield (
        most <= size(limit) <= least * MOST_SLACK,
        f"{name} has {size(limit) // MIB} MiB, a little over its bound of {server.shown_bound}",
    )
    needed = seconds(settings.get("POWERSET_DRAIN", "0")) + seconds(settings["POWERSET_DEADLINE"])
    yield grace > needed, f"{name} has {grace} s to stop, over its drain and deadline of {needed} s"


def check_compose() -> Iterator[Check]:
    services = yaml.safe_load(COMPOSE.read_text())["services"]
    replicas = {name: service for name, service in services.items() if "build" in service}
    upstreams = re.findall(r"^\s*server (\S+):8080", NGINX.read_text(), re.MULTILINE)
    yield sorted(upstreams) == sorted(replicas), "nginx names every replica"
    for name, service in replicas.items():
        settings = {key: value for key, value in service["environment"].items() if value is not None}
        yield from check_replica(name, settings, service["mem_limit"], seconds(service["stop_grace_period"]))
        yield "POWERSET_SECRET" in service["environment"], f"{name} is passed the secret of links"
        yield (
            size(directive("client_max_body_size")) == size(settings["POWERSET_BODY_LIMIT"]),
            f"nginx has the body limit of {name}",
        )
        yield (
            seconds(directive("proxy_read_timeout")) > seconds(settings["POWERSET_DEADLINE"]),
            f"nginx waits past the deadline of {name}",
        )


def check_kubernetes() -> Iterator[Check]:
    specs: dict[str, Any] = {item["kind"]: item["spec"] for item in yaml.safe_load_all(KUBERNETES.read_text())}
    template = specs["Deployment"]["template"]
    (container,) = template["spec"]["containers"]
    settings = {item["name"]: item["value"] for item in container["env"] if "value" in item}
    limit = container["resources"]["limits"]["memory"]
    yield from check_replica("the pod", settings, limit, template["spec"]["terminationGracePeriodSeconds"])
    yield container["resources"]["requests"]["memory"] == limit, "the pod reserves all the memory that it may use"
    secrets = [item["name"] for item in container["env"] if "secretKeyRef" in item.get("valueFrom", {})]
    yield "POWERSET_SECRET" in secrets, "the pod is passed the secret of links"
    probe = container["readinessProbe"]
    yield (
        probe["periodSeconds"] * probe["failureThreshold"] < seconds(settings["POWERSET_DRAIN"]),
        "the readiness probe fails within the drain",
    )
    yield specs["Service"]["selector"] == template["metadata"]["labels"], "the Service selects the pods"


def main() -> int:
    checks = [*check_schemas(), *check_compose(), *check_kubernetes()]
    for holds, claim in checks:
        print("ok:" if holds else "FAILED:", claim)
    return 0 if all(holds for holds, _ in checks) else 1


if __name__ == "__main__":
    sys.exit(main())
