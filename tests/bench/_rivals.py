"""What `friction-drop` is measured against: `python -m tests.bench._rivals NAME --port N --workers 1`."""

import math
import sys

from ductwise.settings import Settings


def bare_flask(port):
    """A route that echoes its JSON, on the service's own gunicorn set-up."""
    from flask import Flask, request

    from ductwise.server.on_gunicorn import run

    app = Flask("bare")
    app.add_url_rule("/readyz", "readyz", lambda: "ok")
    app.add_url_rule("/v1/friction-drop", "echo", lambda: request.get_json(), methods=["POST"])
    run(app, Settings(port=port, workers=1))


def fast_api(port):
    """The same outputs from `fluids`, in FastAPI's quickest form: `async def` on uvloop and httptools.

    It reads no units, checks no rivals, gives no warnings, and keeps no log and no metrics.
    """
    import fluids
    import uvicorn
    from fastapi import FastAPI
    from pydantic import BaseModel, Field

    class Duct(BaseModel):
        flow: float = Field(gt=0)
        diameter: float = Field(gt=0)
        length: float = Field(ge=0)
        roughness: float = Field(1.5e-4, ge=0)
        temperature: float = Field(20, gt=-273)

    app = FastAPI()
    app.get("/readyz")(lambda: "ok")

    @app.post("/v1/friction-drop")
    async def friction_drop(duct: Duct):
        kelvin = duct.temperature + 273.15
        density, viscosity = 101325 / (287.05 * kelvin), fluids.ATMOSPHERE_1976.viscosity(kelvin)
        area = math.pi / 4 * duct.diameter**2
        velocity = duct.flow / area
        reynolds = fluids.Reynolds(velocity, duct.diameter, density, viscosity)
        factor = fluids.friction_factor(reynolds, duct.roughness / duct.diameter)
        rate = fluids.dP_from_K(factor / duct.diameter, density, velocity)
        return {
            "pressure_drop": rate * duct.length,
            "friction_rate": rate,
            "head_loss": fluids.head_from_P(rate * duct.length, density),
            "flow": duct.flow,
            "velocity": velocity,
            "velocity_pressure": fluids.dP_from_K(1, density, velocity),
            "reynolds": reynolds,
            "regime": "laminar" if reynolds < 2300 else "turbulent",
            "friction_factor": factor,
            "area": area,
            "hydraulic_diameter": duct.diameter,
            "equivalent_diameter": duct.diameter,
            "roughness": duct.roughness,
            "density": density,
            "viscosity": viscosity,
        }

    uvicorn.run(app, port=port, log_level="warning")


if __name__ == "__main__":
    {"bare_flask": bare_flask, "fast_api": fast_api}[sys.argv[1]](int(sys.argv[3]))
