"""The text that a worksheet holds outside its cells: page headers, page footers and comments."""

import html
import re
import zipfile
from collections.abc import Iterator
from dataclasses import replace

from hullkit.files.cells import Cell, Sheet, tidy

_MARGIN = re.compile(rb"<(?:\w+:)?(?:odd|even|first)(Header|Footer)\b[^<>]*>([^<]*)")
# A font, a colour, a size, or a field such as the page number. &L, &C and &R start a part.
_CODE = re.compile(r'&(?:"[^"]*"|K[0-9A-Fa-f+-]{6}|[0-9]+|[A-Z&])')


def with_notes(sheets: list[Sheet], archive: zipfile.ZipFile) -> list[Sheet]:
    """openpyxl reads neither kind from a workbook that it opens row by row."""
    from openpyxl.reader.workbook import WorkbookParser

    parser = WorkbookParser(archive, "xl/workbook.xml", keep_links=False)
    parser.parse()
    parts = {sheet.name: relation.target for sheet, relation in parser.find_sheets()}
    return [
        replace(
            sheet,
            margins=tuple(_margins(archive.read(parts[sheet.name]), sheet.place)),
            comments=tuple(_comments(archive, parts[sheet.name], sheet.place)),
        )
        for sheet in sheets
    ]


def _margins(xml: bytes, place: str) -> Iterator[tuple[str, str]]:
    def plain(code: re.Match[str]) -> str:
        return "\n" if code[0][1] in "LCR" else "&" * (code[0] == "&&")

    for kind, text in _MARGIN.findall(xml):
        lines = _CODE.sub(plain, html.unescape(text.decode(errors="replace"))).splitlines()
        for line in filter(None, map(tidy, lines)):
            yield f"{place}, page {kind.decode().lower()}", line


def _comments(archive: zipfile.ZipFile, part: str, place: str) -> Iterator[Cell]:
    from openpyxl.comments.comment_sheet import CommentSheet
    from openpyxl.packaging.relationship import get_dependents, get_rels_path
    from openpyxl.utils.cell import coordinate_to_tuple
    from openpyxl.xml.constants import COMMENTS_NS
    from openpyxl.xml.functions import fromstring

    names, relations = archive.namelist(), get_rels_path(part)
    if relations not in names:
        return
    for relation in get_dependents(archive, relations).find(COMMENTS_NS):
        if relation.target not in names:
            continue
        for each in CommentSheet.from_tree(fromstring(archive.read(relation.target))).commentList:
            row, column = coordinate_to_tuple(each.ref.partition(":")[0])
            # Excel puts the author's name first, or a paragraph on threaded comments.
            text = re.sub(r"(?s)^(\[Threaded.*?Comment:|[^\n]*:\r?\n)", "", each.text.content)
            lines = filter(None, map(tidy, text.splitlines()))
            yield Cell(f"{place}, row {row}", column - 1, "; ".join(lines))
