from ductwise.ifc import import_ifc
from tests.ifc.builder import short


def imported(model, **options):
    return import_ifc(model.text(), **options)


def sections(result):
    """All the sections by their elements' short names."""
    return {short(section["id"]): section for system in result.systems for section in system["sections"]}


def codes(entries):
    return {(short(entry["id"]), entry["code"]) for entry in entries}


def warning(result, code):
    (message,) = (notice.message for notice in result.warnings if notice.code == code)
    return message


def straight_length(systems):
    return sum(row["length"] for system in systems for row in system["sections"] if "segment" in row["tags"])
