"""Recalculate a workbook in headless LibreOffice. Runs under the system's Python, which has the UNO bridge.

Standard input: {"soffice", "profile", "workbook", "locale", "steps": [{"Sheet.A1": value, ...}, ...], "pdf"?}.
Standard output: after each step's edits, every sheet's cells. An error cell is {"error": its text}.
"""

import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException
from com.sun.star.document.UpdateDocMode import FULL_UPDATE

# The locale, and "always update links", which stands for the user's click on "Allow updating".
PROFILE = """<?xml version="1.0" encoding="UTF-8"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Setup/L10N"><prop oor:name="ooSetupSystemLocale"><value>{locale}</value></prop></item>
<item oor:path="/org.openoffice.Office.Calc/Content/Update"><prop oor:name="Link"><value>0</value></prop></item>
<item oor:path="/org.openoffice.Office.Common/Security/Scripting">
<prop oor:name="SecureURL"><value><it>{trusted}</it></value></prop></item>
<item oor:path="/org.openoffice.Inet/Settings"><prop oor:name="ooInetProxyType"><value>0</value></prop></item>
</oor:items>
"""


def properties(**values):
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


def connect(pipe, office):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
    deadline = time.monotonic() + 180
    while office.poll() is None and time.monotonic() < deadline:
        try:
            context = resolver.resolve(f"uno:{pipe};StarOffice.ComponentContext")
            return context.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", context)
        except NoConnectException:
            time.sleep(0.1)
    raise RuntimeError("LibreOffice did not start")


def cells(sheet):
    cursor = sheet.createCursor()
    cursor.gotoEndOfUsedArea(True)
    return [
        [{"error": sheet.getCellByPosition(x, y).String} if value is None else value for x, value in enumerate(row)]
        for y, row in enumerate(cursor.getDataArray())
    ]


def run(job, desktop):
    opening = properties(Hidden=True, UpdateDocMode=FULL_UPDATE)
    book = desktop.loadComponentFromURL(Path(job["workbook"]).as_uri(), "_blank", 0, opening)
    for edits in job["steps"]:
        book.enableAutomaticCalculation(False)
        for place, value in edits.items():
            sheet, address = place.split(".")
            cell = book.Sheets.getByName(sheet).getCellRangeByName(address)
            if isinstance(value, str):
                cell.FormulaLocal = value  # as if typed
            else:
                cell.Value = value
        book.enableAutomaticCalculation(True)
        book.calculate()
        yield {sheet.Name: cells(sheet) for sheet in book.Sheets}
    if "pdf" in job:
        book.storeToURL(Path(job["pdf"]).as_uri(), properties(FilterName="calc_pdf_Export"))
    book.close(True)


def main(job):
    profile, pipe = Path(job["profile"]), f"pipe,name=ductwise-{os.getpid()};urp"
    (profile / "user").mkdir(parents=True, exist_ok=True)
    configuration = PROFILE.format(locale=job["locale"], trusted=Path(job["workbook"]).parent.as_uri())
    (profile / "user/registrymodifications.xcu").write_text(configuration)
    flags = ["--headless", "--norestore", f"--accept={pipe};", f"-env:UserInstallation={profile.as_uri()}"]
    office = subprocess.Popen([job["soffice"], *flags], stdout=sys.stderr, start_new_session=True)
    try:
        desktop = connect(pipe, office)
        json.dump(list(run(job, desktop)), sys.stdout)
        desktop.terminate()
        office.wait(60)
    finally:
        if office.poll() is None:
            os.killpg(office.pid, signal.SIGKILL)  # the group that this function started


if __name__ == "__main__":
    main(json.load(sys.stdin))
