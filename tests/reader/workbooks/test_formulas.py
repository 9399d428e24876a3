"""A formula's stored result is read only if a spreadsheet would show it."""

import io
import re
import zipfile

import pytest
from openpyxl import Workbook

from linjebok.reader.files.workbooks import read_sheets
from linjebok.reader.files.workbooks.looks import meant
from linjebok.reader.report import Unreadable

FORMULA = '<c r="A1"><f>MIN(30,70)</f><v>70</v></c>'


def sheet_with(cells=FORMULA, settings="", sheet_settings=""):
    workbook, saved, changed = Workbook(), io.BytesIO(), io.BytesIO()
    workbook.active["A1"] = 1
    workbook.save(saved)
    with zipfile.ZipFile(saved) as old, zipfile.ZipFile(changed, "w") as new:
        for name in old.namelist():
            xml = re.sub("<calcPr.*?/>", f"<calcPr {settings}/>", old.read(name).decode())
            xml = re.sub("<c r=.*</c>", cells, xml)
            new.writestr(name, xml.replace("</sheetData>", f"</sheetData>{sheet_settings}"))
    return read_sheets(changed.getvalue())[0]


@pytest.mark.parametrize(
    ("options", "column"),
    [
        ({"settings": 'fullCalcOnLoad="1"'}, 1),
        ({"settings": 'calcCompleted="0"'}, 1),
        ({"settings": 'calcMode="manual" calcOnSave="0"'}, 1),
        ({"sheet_settings": '<sheetCalcPr fullCalcOnLoad="true"/>'}, 1),
        ({"cells": FORMULA.replace("MIN(30,70)", "IF(TODAY()>46000,30,70)")}, 1),
        ({"cells": '<c r="A1" t="str"><f>"30"</f><v></v></c>', "settings": 'fullCalcOnLoad="1"'}, 1),
        (
            {
                "cells": FORMULA.replace("<f>", '<f t="array" ref="A1:B1">') + '<c r="B1"><v>70</v></c>',
                "settings": 'fullCalcOnLoad="1"',
            },
            2,
        ),
    ],
)
def test_a_result_that_may_be_out_of_date_is_refused(options, column):
    with pytest.raises(Unreadable, match="stored result may be wrong"):
        meant(sheet_with(**options), 1, column)


def test_a_calculated_formula_and_a_typed_figure_are_read():
    assert meant(sheet_with(settings='calcId="191029"'), 1, 1) == "70"
    assert meant(sheet_with(FORMULA + '<c r="B1"><v>40</v></c>', 'fullCalcOnLoad="1"'), 1, 2) == "40"
