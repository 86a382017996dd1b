"""The plain answer for a lengthening: will the old propeller still do?"""

from dataclasses import replace

from hullkit import powering
from hullkit.assessment.drive_train import fitted_engine
from hullkit.assessment.propeller_checks import failing, in_words
from hullkit.assessment.propeller_recommendation import Recommendation
from hullkit.assessment.propulsion import Propulsion
from hullkit.conversion.speed_loss import SpeedLoss
from hullkit.core.errors import HullkitError
from hullkit.core.results import Result, quantity, result
from hullkit.core.tables import Table, paragraph
from hullkit.ship.ship import Ship

# Shares that differ by less than this print alike.
_SAME_SHARE = 5e-4
# An engine this many times as strong meets no limit but its rpm.
_UNLIMITED = 1e3


@result
class PropellerVerdict(Result):
    """`overloads` is whether the old rpm would now take more than the rated torque or power.

    The shares at the old rpm are None for a controllable propeller, whose pitch is eased instead.
    `speed_loss` is at equal power and draught. `speed_before` and `speed_after` are what the
    engine's limits allow, with each ship at her own waterline.
    """

    title = "The old propeller on the new hull"
    speed_before: float = quantity("Speed before", "kn", 2)
    speed_after: float = quantity("Speed after", "kn", 2)
    limit: str = quantity("Set by")
    overloads: bool = quantity("Overloads the engine at the old rpm")
    power_fraction_at_old_rpm: float | None = quantity("Share of rated power at the old rpm")
    torque_fraction_at_old_rpm: float | None = quantity("Share of rated torque at the old rpm")
    power_for_old_speed: float = quantity("Brake power per shaft for the old speed", "kW", 0)
    cavitates: bool | None = quantity("Cavitates")
    new_propeller_gain: float | None = quantity("Gain of a new propeller", "kn", 2)
    new_propeller_saving: float | None = quantity("Or its saving in power", "%", 1)
    answer: str = quantity("Answer")
    speed_loss: float | None = quantity("Speed lost at equal power", "kn", 2, default=None)

    def tables(self) -> list[Table]:
        return [paragraph(self.title, self.answer)]


def propeller_verdict(
    longer: Ship, before: Propulsion | None, after: Propulsion | None, loss: SpeedLoss | None
) -> PropellerVerdict | None:
    """None unless both ships run on an engine."""
    if not (longer.engine and before and after and before.old_propeller and after.old_propeller):
        return None
    was, now, new = before.old_propeller, after.old_propeller, after.new_propeller
    engine = replace(fitted_engine(longer), gear_ratio=was.gear_ratio)
    try:
        for_speed = _at_speed(after, now.propeller, was.speed, engine)
        at_rpm = None if now.propeller.controllable else _at_rpm(after, was, engine)
        # Both at their design pitch, or the same controllable propeller would seem to save power.
        present, saving = (
            point and _at_speed(after, point.propeller, now.speed, None).delivered_power
            for point in (now, new)
        )
    except HullkitError:
        return None
    power, torque = (at_rpm.power_fraction, at_rpm.torque_fraction) if at_rpm else (None, None)
    saved = 100 * (1 - saving / present) if saving and present else None
    overloads = max(power or 0, torque or 0) > 1 + _SAME_SHARE
    answer = (
        *([_loss_sentence(loss)] if loss else []),
        f"Speed within the engine's limits: {_at_its_limit(now, after)}, against "
        f"{_at_its_limit(was, before)} before. "
        f"The old speed would take {for_speed.brake_power:.0f} kW a shaft, "
        f"{_percent(for_speed.power_fraction)} of the rating.",
        _engine_sentence(engine, now, at_rpm, overloads),
        _cavitation_sentence(now),
        *_towing_sentence(before.towing, after.towing),
        *_advice_sentence(before, after),
        _gain_sentence(now, after.recommendation, saved),
    )
    return PropellerVerdict(
        speed_before=was.speed,
        speed_after=now.speed,
        limit=now.limit,
        overloads=overloads,
        power_fraction_at_old_rpm=power,
        torque_fraction_at_old_rpm=torque,
        power_for_old_speed=for_speed.delivered_power / engine.transmission_efficiency,
        cavitates=now.cavitates,
        new_propeller_gain=new.speed - now.speed if new else None,
        new_propeller_saving=saved,
        answer="\n".join(answer),
        speed_loss=loss.loss if loss else None,
        warnings=(
            *(loss.warnings if loss else ()),
            *_advice_warnings(before, after),
        ),
    )


def _loss_sentence(loss: SpeedLoss) -> str:
    change = f"a {'gain' if loss.loss < 0 else 'loss'} of {abs(loss.loss):.2f} kn"
    return (
        f"Speed at equal power ({loss.basis}): {loss.speed_after:.2f} kn, against "
        f"{loss.speed_before:.2f} kn before, {change}."
    )


def _at_its_limit(point: powering.OperatingPoint, ship: Propulsion) -> str:
    return (
        f"{point.speed:.2f} kn ({point.brake_power:.0f} kW, set by {point.limit}, "
        f"{ship.form.draft_aft:.2f} m aft and {ship.form.draft_fwd:.2f} m forward)"
    )


def _advice_sentence(before: Propulsion, after: Propulsion) -> list[str]:
    failed, earlier = failing(after.advice), {check.name for check in failing(before.advice)}
    parts = [
        f"{in_words([check])}, {'as before' if check.name in earlier else 'which is NEW'}"
        for check in failed
    ]
    return [f"Advice not met: {'; '.join(parts)}."] if parts else []


def _advice_warnings(before: Propulsion, after: Propulsion) -> list[str]:
    """Only what the lengthening has spoilt."""
    met = {check.name for check in before.advice if check.passed}
    spoilt = in_words(check for check in failing(after.advice) if check.name in met)
    text = f"The old propeller met this advice on the old ship, and no longer does: {spoilt}."
    return [f"{text} It rules out no length."] if spoilt else []


def _at_speed(
    ship: Propulsion, propeller: powering.Propeller, speed: float, engine: powering.Engine | None
) -> powering.OperatingPoint:
    return powering.power_at_speed(ship.form, propeller, speed, engine=engine, **ship.options)


def _at_rpm(
    ship: Propulsion, was: powering.OperatingPoint, engine: powering.Engine
) -> powering.OperatingPoint:
    governor = powering.Engine(
        rated_power=_UNLIMITED * engine.rated_power, rpm=was.rpm, gear_ratio=1
    )
    speed = powering.speed_on_engine(ship.form, was.propeller, governor, **ship.options).speed
    return _at_speed(ship, was.propeller, speed, engine)


def _engine_sentence(
    engine: powering.Engine,
    now: powering.OperatingPoint,
    at_rpm: powering.OperatingPoint | None,
    overloads: bool,
) -> str:
    if at_rpm is None:
        return f"Engine: not overloaded, with the pitch ratio set to {now.pitch_ratio:.3f}."
    load = (
        f"At the old {at_rpm.rpm:.1f} rpm the propeller takes {_percent(at_rpm.power_fraction)} of "
        f"the rated power and {_percent(at_rpm.torque_fraction)} of the rated torque"
    )
    if overloads:
        return f"Engine: OVERLOADED unless it is slowed to {now.rpm:.1f} rpm at the shaft. {load}."
    if (at_rpm.power_fraction or 0) > engine.service_rating + _SAME_SHARE:
        return (
            f"Engine: not overloaded. {load}; it keeps to its service rating of "
            f"{_percent(engine.service_rating)} at {now.rpm:.1f} rpm."
        )
    return f"Engine: not overloaded. {load}."


def _cavitation_sentence(now: powering.OperatingPoint) -> str:
    if now.cavitates is None:
        return "Cavitation: not assessed. It needs the propeller's shaft_height."
    return (
        f"Cavitation: {'OVER THE LIMIT' if now.cavitates else 'within the limits'}. The blades "
        f"have an area ratio of {now.propeller.area_ratio:.3f}; Keller asks for "
        f"{now.keller.required:.3f} and Burrill for {now.burrill.required:.3f}."
    )


def _towing_sentence(was: powering.Towing | None, now: powering.Towing | None) -> list[str]:
    if not (was and now):
        return []
    failed = "; ".join(check.name for check in now.checks if check.passed is False)
    pull = f"Towing: {now.pull:.1f} kN at {now.speed:g} kn, against {was.pull:.1f} kN before."
    return [f"{pull} FAILS: {failed}." if failed else pull]


def _gain_sentence(
    now: powering.OperatingPoint,
    best: Recommendation | None,
    saved: float | None,
) -> str:
    if best is None or saved is None:
        return f"A new propeller: {best.answer if best else 'not assessed.'}"
    speed = best.point.speed
    return (
        f"A new propeller: {best.answer} It gives "
        f"{speed:.2f} kn, a change of {speed - now.speed:+z.2f} kn. At {now.speed:.2f} kn "
        f"it takes {abs(saved):.1f} % {'less' if saved >= 0 else 'more'} power."
    )


def _percent(share: float | None) -> str:
    return f"{100 * (share or 0):.1f} %"
