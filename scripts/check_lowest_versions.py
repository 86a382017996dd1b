"""Run the tests on the lowest version that pyproject.toml allows of each of hullkit's dependencies.

They are installed in `.venv-lowest`, with the newest test tools. Any arguments go to pytest.
"""

import re
import sys
import tomllib

from environment import ROOT, hand_over, python_with

PROJECT = ROOT / "pyproject.toml"
FLOOR = re.compile(r"(?P<name>[\w.-]+)(\[.*\])?>=(?P<version>[\d.]+)(,<[\d.]+)?")


def lowest_versions(project: dict) -> list[str]:
    """A requirement for exactly the floor of each package that a user can get with hullkit."""
    extras = [each for name, each in project["optional-dependencies"].items() if name != "dev"]
    pins = []
    for requirement in (one for group in (project["dependencies"], *extras) for one in group):
        floor = FLOOR.fullmatch(requirement)
        if floor is None:
            sys.exit(f'{PROJECT}: "{requirement}" has no lowest version. Write NAME>=VERSION.')
        pins.append(f"{floor['name']}=={floor['version']}")
    return pins


def main() -> None:
    pins = lowest_versions(tomllib.loads(PROJECT.read_text(encoding="utf-8"))["project"])
    python = python_with(ROOT / ".venv-lowest", [*pins, "--editable", f"{ROOT}[dev]"], PROJECT)
    print(*pins, flush=True)
    hand_over([python, "-m", "pytest", *sys.argv[1:]], cwd=ROOT)


if __name__ == "__main__":
    main()
