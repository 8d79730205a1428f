"""The preview of a file says which unit system its bare numbers are in, only where the file settles that."""

import io

import openpyxl
import pytest

from ductwise.preview.job import preview
from ductwise.settings import Settings

# A table, its units or None where the user must be asked, and the headings of its bare columns.
TABLES = [
    ("Flow (cfm),Size,Length (ft)\n1200,14x10,30", "ip", ["Size"]),
    ('CFM,Size,Length\n"1,200",14,30', "ip", ["Size", "Length"]),
    ('Flow,Size,Length\n1200 CFM,"14""x10""",30', "ip", ["Length"]),
    ("Flow (L/s),Size,Length\n600,400x300,10", "metric", ["Size", "Length"]),
    ("Flow (m3/h),Diameter,Length (m)\n1800,400,10", "metric", ["Diameter"]),
    ("Flow (m3/s),Diameter,Length (m)\n0.5,0.4,10", "si", ["Diameter"]),
    ("Flow (cfm),Size (in),Length (ft)\n1200,14x10,30", "ip", []),
    ("Flow,Size,Length,Units\n1200,14x10,30,ip", "ip", ["Flow", "Size", "Length"]),
    # Nothing is stated, and it is no proof that only one system makes the numbers usual.
    ("Flow,Size,Length\n1200,14x10,30", None, ["Flow", "Size", "Length"]),
    # The flow may be in L/s or in m3/h.
    ("Flow,Size (mm),Length (m)\n600,400x300,10", None, ["Flow"]),
    # Some countries give flows in cfm and sizes in millimetres.
    ("Flow (cfm),Size,Length\n1200,400x300,10", None, ["Size", "Length"]),
    ("Flow (cfm),Size (mm),Length\n1200,400x300,10", None, ["Length"]),
    ("Flow (cfm),Size (mm),Length (m)\n1200,400x300,10", None, []),
]


def previewed(data, holds="friction-drop", **query):
    return preview(data, {"holds": holds, **query}, Settings())


@pytest.mark.parametrize(("text", "units", "bare"), TABLES)
def test_the_units_are_settled_by_the_file_or_left_to_the_user(text, units, bare):
    for holds in ("friction-drop", "system"):
        for sent in ("si", "metric", "ip"):
            answer = previewed(text.encode(), holds, units=sent)
            assert (answer["table_units"], [one["heading"] for one in answer["bare_columns"]]) == (units, bare)


def test_a_bare_number_counts_in_any_row_and_among_fittings():
    late = "Flow (cfm),Size (mm),Length\n" + "1200,400,3 m\n" * 99 + "1200,400,3\n"
    assert previewed(late.encode())["bare_columns"] == [{"heading": "Length", "si": "m", "metric": "m", "ip": "ft"}]
    run = "Flow (cfm),Size (mm),Length (m),Fittings\n1200,400,3,{}\n"
    for cell, count in [("2 x CD3-9; radius_elbow angle=45", 0), ("z_elbow length=2", 1)]:
        assert len(previewed(run.format(cell).encode(), "system")["bare_columns"]) == count


def test_the_plausible_units_and_the_sheets():
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.active.title = "Cover"
    ducts = book.create_sheet("Ducts")
    for row in [("Flow", "Diameter"), (1200, 14)]:
        ducts.append(row)
    book.save(data)
    answer = previewed(data.getvalue())
    assert (answer["sheet"], answer["sheets"], answer["plausible_units"]) == ("Ducts", ["Cover", "Ducts"], ["ip"])
