"""Weight tables saved as CSV or xlsx, and read for a ship 40 m between perpendiculars."""

import csv
import warnings

import openpyxl

import hullkit as hk
from hullkit.files.weight_table import read_weight_table
from hullkit.files.weights.conventions import ShipContext

LONG_TON, SHORT_TON, POUND, FOOT = 1.0160469088, 0.90718474, 0.45359237e-3, 0.3048
HEADER = "Item,Mass,LCG,TCG,VCG"


def _typed(text):
    try:
        return float(text)
    except ValueError:
        return text or None


def save(path, text=None, **sheets):
    """The lines of `text` as they are, or as a workbook's rows; or several named sheets."""
    if path.suffix == ".csv":
        path.write_text(text, encoding="utf-8")
        return path
    book = openpyxl.Workbook()
    for name, lines in (sheets or {"Sheet1": text}).items():
        sheet = book.create_sheet(name)
        for row in csv.reader(lines.splitlines()):
            sheet.append([_typed(cell) for cell in row])
    book.save(path)
    return path


def read(path, hull, condition="Loaded", **ship):
    """The rows, and the warnings as one text."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", hk.HullkitWarning)
        rows = read_weight_table(path, None, ShipContext(hull, condition=condition, **ship))
    return rows, "\n".join(str(each.message) for each in caught)
