"""Batches against the plain Python that they replace, and how they scale."""

import csv
import io
import json
import math
import threading
import time
from urllib.parse import urlencode

import fluids
import numpy as np
import openpyxl

import ductwise
from ductwise.calculations import CALCULATIONS
from ductwise.formats.media import CSV, XLSX
from ductwise.settings import Settings
from tests.bench._rounds import alternate, median_ratio, report, seconds
from tests.support.servers import children, memory_mb, running

ROWS = 100_000
XLSX_ROWS = 20_000
HOURS = 8760
DENSITY, VISCOSITY, ROUGHNESS = 1.2041, 1.8134e-5, 0.00015
FRICTION = "/v1/friction-drop/batch"
# One of each in turn: no number, out of range, a wrong unit, a gap, and a fault that only the physics finds.
BAD = ("tbd,0.4,12,", "1.2,{0},12,", "{0} kg,0.4,12,", "1.2,,12,", "0.01,0.05,12,0.04")


def ducts(count):
    """Flows, diameters and lengths: 100 to 1250 mm at 2 to 12 m/s."""
    chance = np.random.default_rng(1)
    diameter = chance.uniform(0.1, 1.25, count).round(3)
    flow = (chance.uniform(2, 12, count) * math.pi / 4 * diameter**2).round(4)
    return flow, diameter, chance.uniform(0.5, 40, count).round(2)


def schedule(count, bad=False):
    lines = [f"{flow},{diameter},{length}," for flow, diameter, length in zip(*ducts(count), strict=True)]
    for index in range(0, count, 10) if bad else ():
        lines[index] = BAD[index // 10 % len(BAD)].format(100 + index)
    return "".join(
        ["mark,flow,diameter,length,roughness\n", *(f"D-{n},{line}\n" for n, line in enumerate(lines))]
    ).encode()


def plain_script(data):
    """What an engineer would write: `csv` in, `fluids` row by row, the same outputs out."""
    reader, answer = csv.reader(io.StringIO(data.decode())), io.StringIO()
    writer = csv.writer(answer)
    writer.writerow([*next(reader), *CALCULATIONS["friction_drop"].outputs, "warnings", "errors"])
    for row in reader:
        flow, diameter, length = float(row[1]), float(row[2]), float(row[3])
        area = math.pi / 4 * diameter * diameter
        velocity = flow / area
        reynolds = fluids.Reynolds(V=velocity, D=diameter, rho=DENSITY, mu=VISCOSITY)
        factor = fluids.friction_factor(reynolds, ROUGHNESS / diameter)
        pressure = 0.5 * DENSITY * velocity * velocity
        rate = factor / diameter * pressure
        regime = "laminar" if reynolds < 2300 else "transitional" if reynolds < 4000 else "turbulent"
        row += (rate * length, rate, rate * length / (DENSITY * 9.80665), flow, velocity, pressure, reynolds, regime)
        row += (factor, "", area, diameter, diameter, ROUGHNESS, DENSITY, VISCOSITY, "", "", "")
        writer.writerow(row)
    return answer.getvalue().encode()


def workbook(count):
    """The same schedule as xlsx, with its numbers as numbers."""
    book = openpyxl.Workbook()
    book.active.append(["mark", "flow", "diameter", "length", "roughness"])
    for index, numbers in enumerate(zip(*(column.tolist() for column in ducts(count)), strict=True)):
        book.active.append([f"D-{index}", *numbers])
    book.save(data := io.BytesIO())
    return data.getvalue()


def openpyxl_script(data):
    """The same script for a workbook, with openpyxl in its streaming modes, which are its fastest."""
    rows = openpyxl.load_workbook(io.BytesIO(data), read_only=True).active.values
    answer = openpyxl.Workbook(write_only=True)
    sheet = answer.create_sheet()
    sheet.append([*next(rows), *CALCULATIONS["friction_drop"].outputs, "warnings", "errors"])
    for row in rows:
        _, flow, diameter, length, _ = row
        area = math.pi / 4 * diameter * diameter
        velocity = flow / area
        reynolds = fluids.Reynolds(V=velocity, D=diameter, rho=DENSITY, mu=VISCOSITY)
        factor = fluids.friction_factor(reynolds, ROUGHNESS / diameter)
        pressure = 0.5 * DENSITY * velocity * velocity
        rate = factor / diameter * pressure
        regime = "laminar" if reynolds < 2300 else "transitional" if reynolds < 4000 else "turbulent"
        row += (rate * length, rate, rate * length / (DENSITY * 9.80665), flow, velocity, pressure, reynolds, regime)
        row += (factor, None, area, diameter, diameter, ROUGHNESS, DENSITY, VISCOSITY)
        sheet.append(row)
    answer.save(written := io.BytesIO())
    return written.getvalue()


def post(server, data, path=FRICTION, failed=0, media_type=CSV):
    reply = server.request("POST", path, data, {"Content-Type": media_type})
    assert (reply.status, reply.headers["X-Ductwise-Failed"]) == (200, str(failed)), reply.body[:500]
    return reply.body


def ratio(top, bottom, rounds=5):
    times = alternate({"top": top, "bottom": bottom}, rounds)
    return median_ratio(times["top"], times["bottom"])


def against_a_script(server):
    data = schedule(ROWS)
    ours, theirs = (float(body.splitlines()[-1].split(b",")[5]) for body in (post(server, data), plain_script(data)))
    assert math.isclose(ours, theirs, rel_tol=1e-4)
    times = alternate({"ours": lambda: post(server, data), "script": lambda: plain_script(data)})
    report(f"{ROWS:,} CSV rows over HTTP", float(np.median(times["ours"])), unit="s")
    report("  times as fast as csv and fluids", median_ratio(times["script"], times["ours"]), at_least=3)
    bad = schedule(ROWS, bad=True)
    slower = ratio(lambda: post(server, bad, failed=ROWS // 10), lambda: post(server, data))
    report("  times as slow with every tenth row bad", slower, at_most=2)


def against_openpyxl(server):
    data = workbook(XLSX_ROWS)
    contenders = {"ours": lambda: post(server, data, media_type=XLSX), "script": lambda: openpyxl_script(data)}
    books = (openpyxl.load_workbook(io.BytesIO(answer()), read_only=True) for answer in contenders.values())
    ours, theirs = (list(book.worksheets[0].values)[XLSX_ROWS][5] for book in books)
    assert math.isclose(ours, theirs, rel_tol=1e-4)
    times = alternate(contenders, 3)
    report(f"{XLSX_ROWS:,} xlsx rows over HTTP", float(np.median(times["ours"])), unit="s")
    report("  times as fast as openpyxl and fluids", median_ratio(times["script"], times["ours"]), at_least=1)


def against_a_loop():
    flow, diameter, length = ducts(ROWS)
    rows = list(zip((flow * DENSITY).tolist(), diameter.tolist(), length.tolist(), strict=True))

    def ours():
        return ductwise.friction_drop(flow=flow, diameter=diameter, length=length).pressure_drop

    def loop():
        return [fluids.one_phase_dP(mass, DENSITY, VISCOSITY, size, ROUGHNESS, run) for mass, size, run in rows]

    assert np.allclose(ours(), loop(), rtol=1e-4)
    times = alternate({"ours": ours, "loop": loop}, 9)
    report(f"{ROWS:,} ducts as arrays", 1000 * float(np.median(times["ours"])), unit="ms")
    report("  times as fast as a loop over fluids", median_ratio(times["loop"], times["ours"]), at_least=9)


def a_year_of_readings(server):
    chance = np.random.default_rng(2)
    readings = zip(chance.uniform(700, 1450, HOURS).round(), chance.uniform(5, 35, HOURS).round(1), strict=True)
    year = "".join(["new_speed,temperature\n", *(f"{speed},{celsius}\n" for speed, celsius in readings)]).encode()
    fan = CALCULATIONS["fan_operating_point"].example
    query = urlencode(fan | {"curve": json.dumps(fan["curve"]), "speed": 1450, "motor_efficiency": 0.9, "hours": 1})
    path, data = f"/v1/fan-operating-point/batch?{query}", schedule(HOURS)
    cost = ratio(lambda: post(server, year, path), lambda: post(server, data), 9)
    report(f"{HOURS:,} fan operating points, in times the cost of as many ducts", cost, at_most=10)


def tree(pid):
    return [pid, *(descendant for child in children(pid) for descendant in tree(child))]


def the_largest(server):
    most, [worker] = Settings().max_batch_rows, server.workers()
    large, small = schedule(most), schedule(most // 10)

    def memory():
        try:
            return sum(memory_mb(pid) for pid in tree(worker))
        except (OSError, StopIteration):  # a child ended meanwhile
            return 0

    post(server, small)
    before, peak, waits = memory(), 0, []
    batch = threading.Thread(target=post, args=(server, large))
    batch.start()
    while batch.is_alive():
        waits.append(seconds(lambda: server.request("GET", "/v1/friction-drop?flow=1&diameter=0.4")))
        peak = max(peak, memory())
        time.sleep(0.02)
    time.sleep(0.5)
    report(f"{most:,} rows: peak memory of the worker and its children", peak, at_most=1024, unit="MiB")
    report("  held afterwards, beyond what was held before", memory() - before, at_most=50, unit="MiB")
    report("  longest wait of a small request meanwhile", max(waits), at_most=1, unit="s")

    def warm(data):
        post(server, schedule(10))  # a large job ends its child, and the next would pay for a new one
        return seconds(lambda: post(server, data))

    times = alternate({"large": large, "small": small}, 3, warm)
    report("  times the time of a tenth of the rows", median_ratio(times["large"], times["small"]), at_most=12)


def run():
    against_a_loop()
    with running() as server:
        against_a_script(server)
        against_openpyxl(server)
        a_year_of_readings(server)
        the_largest(server)
