"""What is copied is run: in a shell, in Python and in LibreOffice, also behind a path prefix and with a key."""

import contextlib
import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from urllib.parse import urlencode

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName
from playwright.sync_api import expect

from tests.callers.support import API_KEY, HERE, friction, run
from tests.page.support import desk_at
from tests.support.places import ROOT, need_program
from tests.support.servers import Server, _wait_until_ready, free_port, running

pytestmark = pytest.mark.slow

DUCT = {"units": "metric", "flow": "2160 m³/h", "size": '20"x12"', "length": "10' - 6\"", "temperature": "95 °F"}
DROP = pytest.approx(friction(0.6, 10.5 * 0.3048, sides=(0.508, 0.3048), celsius=35)[2], rel=1e-4)
CURVE = '[{"flow":0,"total_pressure":400},{"flow":2,"total_pressure":0}]'
ENVIRONMENT = {"PATH": os.environ["PATH"], "PYTHONPATH": str(ROOT / "service"), "DUCTWISE_API_KEY": API_KEY}
PROXY = """pid {folder}/pid; events {{}} http {{
  access_log off; client_body_temp_path {folder}/body; proxy_temp_path {folder}/proxy; proxy_buffering off;
  fastcgi_temp_path {folder}/fastcgi; uwsgi_temp_path {folder}/uwsgi; scgi_temp_path {folder}/scgi;
  server {{
    listen 127.0.0.1:{port};
    location = /readyz {{ return 200; }}
    location /tools/ducts/ {{ proxy_pass {service}/; }}
  }}
}}"""


@contextlib.contextmanager
def under_a_prefix(service):
    port = free_port()
    with tempfile.TemporaryDirectory() as folder, open(f"{folder}/output.log", "ab") as output:
        os.chmod(folder, 0o755)
        Path(folder, "nginx.conf").write_text(PROXY.format(folder=folder, port=port, service=service.url))
        command = [need_program("nginx"), "-e", "stderr", "-c", f"{folder}/nginx.conf", "-g", "daemon off;"]
        with subprocess.Popen(command, stdout=output, stderr=output) as process:
            try:
                _wait_until_ready(Server(process, port, output))
                yield f"http://127.0.0.1:{port}/tools/ducts"
            finally:
                process.terminate()


def in_a_shell(command):
    need_program("curl")
    return json.loads(run("sh", "-c", command, env=ENVIRONMENT))


def in_python(program):
    return float(run(sys.executable, "-c", program, env=ENVIRONMENT).split()[0])


def in_libreoffice(folder, formulas):
    book = openpyxl.Workbook()
    book.active["B1"] = API_KEY
    book.defined_names["ductwise_key"] = DefinedName("ductwise_key", attr_text="Sheet!$B$1")
    book.save(folder / "book.xlsx")
    job = {"soffice": need_program("soffice"), "profile": str(folder / "profile"), "locale": "en-US"}
    typed = {f"Sheet.A{row}": formula for row, formula in enumerate(formulas, 1)}
    job |= {"workbook": str(folder / "book.xlsx"), "steps": [typed]}
    return [row[0] for row in run("/usr/bin/python3", HERE / "office.py", job=job)[0]["Sheet"]]


def test_a_link_restores_the_form(desk):
    desk.open("fitting-loss").choose("IP").field("fitting").select_option("tabulated")
    desk.page.select_option("#pick-diameter", "size")
    desk.page.get_by_label("Loss coefficient, row 3").fill("7,2")
    desk.fill(size='24"x12"', flow=2000)
    controls = "all => all.map(one => [one.ariaLabel ?? one.id, one.value])"
    before = desk.page.eval_on_selector_all(".form :is(input, select)", controls)
    link = desk.copy("Link")
    desk.choose("SI").page.goto("about:blank")
    desk.page.goto(link)
    assert desk.settle().number("loss_coefficient") == 5.2
    assert desk.page.eval_on_selector_all(".form :is(input, select)", controls) == before


def test_commands_and_programs_run(desk):
    desk.open(f"friction-drop?{urlencode(DUCT)}")
    assert in_a_shell(desk.copy("curl"))["pressure_drop"] == DROP
    assert in_python(desk.copy("Package")) == DROP

    duct = {"diameter": "3' - 0\"", "loss_coefficient": 0, "fixed_pressure": 200}
    desk.open(f"fan-operating-point?curve={CURVE}&{urlencode(duct)}")
    assert in_a_shell(desk.copy("curl"))["flow"] == pytest.approx(1)
    assert in_python(desk.copy("Python")) == pytest.approx(1)
    desk.choose("Spreadsheet")
    expect(desk.page.locator(".copy")).to_contain_text("cannot send a table")

    # On plain HTTP a browser offers no clipboard object.
    desk.page.evaluate("navigator.clipboard.writeText = undefined")
    assert desk.copy("Link") == desk.page.url


def test_behind_a_prefix_and_with_keys(browser, server, desk, tmp_path):
    plain = desk.open(f"friction-drop?{urlencode(DUCT)}").copy("Spreadsheet")
    desk.page.get_by_label("Output to copy").select_option("regime")
    words = desk.copy("Spreadsheet")
    defaults = {
        "material": "galvanized_steel",
        "method": "colebrook",
        "barometric_pressure": 101.325,
        "basis": "hydraulic",
    }
    with (
        running(env={"DUCTWISE_API_KEYS": API_KEY}) as service,
        under_a_prefix(service) as url,
        desk_at(browser, url) as locked,
    ):
        page = locked.page
        page.goto(f"{url}/#friction-drop?{urlencode(DUCT | defaults)}")
        page.locator("#key-input").fill("not the key")
        page.keyboard.press("Enter")
        expect(page.locator("dialog")).to_contain_text("not one of this service's")
        page.locator("#key-input").fill(API_KEY)
        page.keyboard.press("Enter")
        locked.pictured()
        page.reload()
        copied = {form: locked.copy(form) for form in ("Link", "curl", "Python", "Spreadsheet")}
        assert not [text for text in (page.url, *copied.values()) if API_KEY[-16:] in text]
        assert copied["Link"].startswith(f"{url}/#friction-drop?")
        assert in_a_shell(copied["curl"])["pressure_drop"] == DROP
        assert in_python(copied["Python"]) == DROP
        lengths = [len(text) for text in re.findall('"(.*?)"', copied["Spreadsheet"])]
        assert max(lengths) <= 255 < sum(lengths)  # Excel's limit
        assert in_libreoffice(tmp_path, [plain, words, copied["Spreadsheet"]]) == [DROP, "turbulent", DROP]
