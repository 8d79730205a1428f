"""The main ways through the page, in Firefox. Everything else is tested in Chromium alone."""

import pytest
from marionette_driver import By, Wait, errors, keys

from tests.callers.support import friction
from tests.page.support import read_number
from tests.support.firefox import firefox

pytestmark = pytest.mark.slow

CFM, INCH, FOOT, INCH_OF_WATER = 0.3048**3 / 60, 0.0254, 0.3048, 248.84
PRESSURE = ".editor[data-state=answered] .duty [data-output=total_pressure] .value"
WATCH = """window.faults = [];
    addEventListener("error", (event) => faults.push(event.message));
    addEventListener("unhandledrejection", (event) => faults.push(String(event.reason)));
    addEventListener("securitypolicyviolation", (event) => faults.push(event.violatedDirective));"""


class Window:
    def __init__(self, browser):
        self.browser = browser
        redrawn = (errors.NoSuchElementException, errors.StaleElementException)
        self.wait = Wait(browser, timeout=30, interval=0.05, ignored_exceptions=redrawn)

    def find(self, selector):
        return self.wait.until(lambda browser: browser.find_element(By.CSS_SELECTOR, selector), message=selector)

    def type(self, selector, text):
        self.find(selector).clear()
        self.find(selector).send_keys(text)

    def press(self, text):
        self.wait.until(lambda browser: browser.find_element(By.XPATH, f"//button[.='{text}']"), message=text).click()

    def switch_to(self, units):
        self.find(f"#systems label:has([value={units}])").click()

    def shows(self, selector, number):
        """Waits until the element reads as the number, to the four digits that the page shows."""

        def reads(browser):
            text = browser.find_element(By.CSS_SELECTOR, selector).get_property("textContent")
            return bool(text) and read_number(text) == pytest.approx(number, rel=1e-3)

        self.wait.until(reads, message=f"{selector} does not show {number}")


def output(name):
    return f"[data-output={name}] .value"


def test_the_main_ways(server, tmp_path):
    """This is one test, since starting Firefox costs more than all of its steps."""
    with firefox() as browser:
        window = Window(browser)
        browser.navigate(f"{server.url}/#friction-drop")
        browser.execute_script(WATCH, sandbox=None)
        calculate_and_switch_units(window)
        answer_a_schedule(window, tmp_path)
        edit_a_run_and_open_its_report(window)
        assert browser.execute_script("return window.faults", sandbox=None) == []

        browser.refresh()
        window.shows(PRESSURE, friction(0.5, 100, diameter=0.4)[2] / INCH_OF_WATER)


def calculate_and_switch_units(window):
    for name, text in [("flow", "3600 m3/h"), ("diameter", "500"), ("length", "40")]:
        window.type(f"#field-{name}", text)
    pascals = friction(1, 40, diameter=0.5)[2]
    window.shows(output("pressure_drop"), pascals)
    window.find("figure[data-state=current] svg")
    window.switch_to("ip")
    window.shows(output("pressure_drop"), pascals / INCH_OF_WATER)
    assert window.find("#field-diameter").get_property("value") == "19.685"
    window.switch_to("metric")


def answer_a_schedule(window, folder):
    path = folder / "schedule.csv"
    path.write_text("Mark,Flow,Size,Length\nA,1200,14x10,30\n")
    window.find("nav a[href='#files']").click()
    window.find(".files [type=file]").send_keys(str(path))
    window.find("dialog.file-units [value=ip]").click()
    pascals = friction(1200 * CFM, 30 * FOOT, sides=(14 * INCH, 10 * INCH))[2]
    window.shows(".result .data tbody td:nth-child(6)", pascals)


def edit_a_run_and_open_its_report(window):
    window.find("nav a[href='#system']").click()
    for name, text in [("flow", "500"), ("size", "400"), ("length", "10")]:
        window.find(f".grid-body input[data-name={name}]").send_keys(text)
    pascals = friction(0.5, 10, diameter=0.4)[2]
    window.shows(PRESSURE, pascals)

    window.find(".grid-body input[data-name=length]").send_keys(keys.Keys.END, "0")
    window.shows(PRESSURE, 10 * pascals)
    window.switch_to("ip")
    window.shows(PRESSURE, 10 * pascals / INCH_OF_WATER)

    window.press("Open the report")
    report = "return document.querySelector('dialog iframe')?.contentDocument.body?.textContent.includes('cfm')"
    window.wait.until(lambda browser: browser.execute_script(report), message="The report does not open")
