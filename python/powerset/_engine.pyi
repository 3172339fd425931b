from ._values import Request

VERSION: str

class Refused(Exception): ...

def declarations() -> str: ...
def decode(content: bytes) -> tuple[str, list[tuple[str, str]]]: ...
def call(
    name: str,
    fields: str,
    files: Request,
    *,
    body_limit: int | None = None,
    state_limit: int | None = None,
    memory_limit: int | None = None,
    response_limit: int | None = None,
    deadline: float | None = None,
) -> tuple[bytes, list[tuple[str, str]]]: ...
