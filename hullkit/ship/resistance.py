"""What resistance needs beyond the hull's shape."""

from itertools import pairwise
from typing import Annotated, Literal, Self, TypeAlias

from pydantic import BeforeValidator, Field, model_validator

from hullkit.core.constants import SEA_WATER_VISCOSITY
from hullkit.core.records import NotNegative, Number, Positive, Record
from hullkit.ship.through_cut import ThroughCut

Method: TypeAlias = Literal[
    "holtrop-1984", "holtrop-1982", "hollenbach", "van-oortmerssen", "michell"
]
_Celsius = Annotated[Number, Field(ge=0, le=40)]
_Roughness = Annotated[Number, Field(ge=1, le=1e5)]
_Few = Annotated[int, Field(strict=True, ge=0, le=8)]
# One number stands for a list of one.
_Values = Annotated[
    tuple[Positive, ...],
    BeforeValidator(lambda given: [given] if isinstance(given, int | float) else given),
    Field(min_length=1),
]


class AppendageData(Record):
    name: str
    wetted_area: NotNegative
    form_factor: Annotated[Number, Field(ge=1, le=10)]


class ThrusterData(Record):
    diameter: Positive
    drag: Annotated[Number, Field(ge=0.003, le=0.012)] = 0.0075


class Measurement(Record):
    """Taken on this hull at one waterline. `displacement`, if given, guards against another."""

    through_cut = ThroughCut(rebuilt="draft trim displacement temperature speeds")

    draft: Positive
    trim: Number = 0.0
    displacement: Positive | None = None
    temperature: _Celsius | None = None
    speeds: _Values

    def _check_one_of(self, *keys: str) -> None:
        given = [key for key in keys if getattr(self, key) is not None]
        if len(given) != 1:
            raise ValueError(f"give either {' or '.join(keys)}, with a value to each speed.")
        _refuse_unmatched("speeds", self.speeds, given[0], getattr(self, given[0]))


class TankData(Measurement):
    """A towing tank's prediction for the ship on trial, with its appendages: knots, kN and kW."""

    through_cut = ThroughCut(rebuilt="resistance effective_power")

    resistance: _Values | None = None
    effective_power: _Values | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        self._check_one_of("resistance", "effective_power")
        return self


class TrialData(Measurement):
    """A sea trial. Powers are in kW, of all shafts together."""

    through_cut = ThroughCut(
        rebuilt="brake_power delivered_power propulsive_efficiency head_wind roughness_um"
    )

    brake_power: _Values | None = None
    delivered_power: _Values | None = None
    propulsive_efficiency: Annotated[Number, Field(ge=0.2, le=1)] | None = None
    head_wind: Number = 0.0
    roughness_um: _Roughness | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        self._check_one_of("brake_power", "delivered_power")
        return self


class CorrectionData(Record):
    """What is left of measurements on another hull: factors on one method, by Froude number."""

    through_cut = ThroughCut(rebuilt="method source draft froude factors")

    method: Method
    source: str = "the given correction"
    draft: Positive | None = None
    froude: _Values
    factors: _Values

    @model_validator(mode="after")
    def _check(self) -> Self:
        _refuse_unmatched("froude", self.froude, "factors", self.factors)
        return self


class ResistanceData(Record):
    """`stern` is Holtrop's Cstern; `sea_margin` is a fraction of the calm-water resistance."""

    through_cut = ThroughCut(
        stays="method stern sea_margin temperature viscosity roughness_um frontal_area air_drag "
        "appendages thrusters rudders brackets bossings",
        rebuilt="tank trial correction",
    )

    method: Method | None = None
    stern: Annotated[Number, Field(ge=-25, le=10)] = 0.0
    sea_margin: Annotated[Number, Field(ge=0, le=1)] = 0.0
    temperature: _Celsius | None = None
    viscosity: Annotated[Number, Field(ge=1e-7, le=1e-5)] = SEA_WATER_VISCOSITY
    roughness_um: _Roughness | None = None
    frontal_area: Positive | None = None
    air_drag: Annotated[Number, Field(ge=0, le=3)] = 0.8
    appendages: tuple[AppendageData, ...] = ()
    thrusters: tuple[ThrusterData, ...] = ()
    rudders: _Few = 2
    brackets: _Few = 2
    bossings: _Few = 0
    tank: TankData | None = None
    trial: TrialData | None = None
    correction: CorrectionData | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.temperature is not None and "viscosity" in self.model_fields_set:
            raise ValueError("temperature sets the viscosity. Give one of the two.")
        if self.correction and self.tank:
            raise ValueError("a tank curve of this hull supersedes the correction. Remove one.")
        if self.correction and self.method not in (None, self.correction.method):
            raise ValueError(
                f'the correction is a factor on "{self.correction.method}", not on method = '
                f'"{self.method}". Lengthen the original ship again with that method, or remove '
                "the correction."
            )
        return self


def _refuse_unmatched(
    key: str, along: tuple[float, ...], name: str, values: tuple[float, ...]
) -> None:
    if len(along) != len(values):
        raise ValueError(f"{name} has {len(values)} values and {key} {len(along)}. Pair them.")
    for low, high in pairwise(along):
        if high <= low:
            raise ValueError(f"{key} goes from {low:g} to {high:g}. Put them in rising order.")
