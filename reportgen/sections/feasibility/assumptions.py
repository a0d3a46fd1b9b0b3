"""The feasibility study's assumptions, each marked as given or default."""

from reportgen.resources import config
from reportgen.sections.feasibility.appraisal import shares
from reportgen.sections.feasibility.converters import Converter
from reportgen.sections.study import Study


def _percent(share: float) -> str:
    return f"{100 * share:.4g} %"


def state_assumptions(study: Study, converters: list[Converter]) -> None:
    economics, source = study.spec.economics, config("economics")["source"]
    given, money = economics.given, economics.currency

    for name, loss in economics.losses.items() or [("none", 0.0)]:
        study.assume("Yield", f"Loss: {name.replace('_', ' ')}", _percent(loss), given("losses"))
    study.assume(
        "Economics",
        "Discount rate",
        _percent(economics.discount_rate),
        given("discount_rate"),
        source,
    )
    study.assume(
        "Economics",
        "Lifetime",
        f"{economics.lifetime_years} years",
        given("lifetime_years"),
        source,
    )
    if economics.tariff_per_mwh:
        study.assume("Economics", "Tariff", f"{economics.tariff_per_mwh:,g} {money}/MWh", True)
    if economics.exchange_rate:
        study.assume(
            "Economics",
            "Exchange rate",
            f"{economics.exchange_rate:g} {money} to the US dollar",
            True,
        )
    for converter in converters:
        if converter.cost_per_kw:
            cost = f"{converter.cost_per_kw:,.0f} {money}/kW"
            study.assume(
                "Economics",
                f"Cost of {converter.name}",
                cost,
                not converter.cost_source,
                converter.cost_source,
            )
    for group, base in (("capital_shares", "converter cost"), ("other_shares", "capital")):
        for name, share in shares(economics, group).items():
            value = f"{_percent(share)} of {base}{' a year' if name == 'operation' else ''}"
            study.assume(
                "Economics", name.capitalize(), value, name in getattr(economics, group), source
            )
    study.assume(
        "Economics",
        "Cost of a scaled converter",
        f"as scale to the power {economics.cost_exponent:g}",
        given("cost_exponent"),
    )
    study.assume(
        "Economics",
        "Spread of costs, where no range is known",
        f"± {_percent(economics.cost_spread)}",
        given("cost_spread"),
    )
