import warnings
from functools import cache
from pathlib import Path

import pytest
from hypothesis import settings

import hullkit as hk
import shapes

ROOT = Path(__file__).resolve().parent.parent

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def box():
    return shapes.box()


@pytest.fixture(scope="session")
def wigley():
    return shapes.wigley()


@pytest.fixture(scope="session")
def samples():
    return ROOT / "samples"


@pytest.fixture(scope="session")
def rolo(samples):
    return hk.load_ship(samples / "rolo.toml")


@pytest.fixture(scope="session")
def dtmb_file():
    path = ROOT.parent / "shared" / "hulls" / "dtmb5415.stl"
    if not path.exists():
        pytest.skip(f"{path.name} has a licence of its own and is not beside this checkout")
    return path


@pytest.fixture(scope="session")
def dtmb(dtmb_file):
    return hk.load_hull(dtmb_file)


@pytest.fixture(scope="session")
def users_ship():
    """Loads one of the ship files that are kept beside the checkout, with their real hulls."""
    folder = ROOT.parent / "shared" / "ships"
    if not folder.exists():
        pytest.skip("the ships' hulls have licences of their own and are not beside this checkout")

    @cache
    def load(name):
        with warnings.catch_warnings(action="ignore", category=hk.HullkitWarning):
            return hk.load_ship(folder / f"{name}.toml")

    return load
