"""What the tests of the examples share."""

import json
import math
import subprocess
from pathlib import Path

import fluids

from tests.support.places import ROOT, need_program

HERE = Path(__file__).parent
EXAMPLES = ROOT / "examples"
API_KEY = "k3y+with/signs&=0123456789abcdef"


def run(*command, job=None, **options):
    """A program's output; given a `job`, JSON goes in and comes out."""
    done = subprocess.run(
        command, input=json.dumps(job), capture_output=True, encoding="utf-8", timeout=300, check=False, **options
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout if job is None else json.loads(done.stdout)


def npm(*arguments, cwd):
    return run(need_program("npm"), "--no-audit", "--no-fund", "--no-update-notifier", *arguments, cwd=cwd)


def friction(flow, length, *, diameter=None, sides=None, oval=False, roughness=0.15e-3, celsius=20):
    """Velocity, friction rate and pressure drop in SI, by `fluids`, for dry air at sea level."""
    if diameter:
        area, perimeter = math.pi * diameter**2 / 4, math.pi * diameter
    elif oval:
        flat, minor = sides[0] - sides[1], sides[1]
        area, perimeter = flat * minor + math.pi * minor**2 / 4, 2 * flat + math.pi * minor
    else:
        area, perimeter = math.prod(sides), 2 * sum(sides)
    kelvin, hydraulic, velocity = celsius + 273.15, 4 * area / perimeter, flow / area
    density, viscosity = 101325 / (287.05 * kelvin), 1.458e-6 * kelvin**1.5 / (kelvin + 110.4)
    factor = fluids.friction.Clamond(density * velocity * hydraulic / viscosity, roughness / hydraulic)
    rate = factor / hydraulic * density * velocity**2 / 2
    return [velocity, rate, rate * length]
