"""A figure of a worked example: what was printed, what the HTTP API answers, and what it should answer."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    """`expected` owes nothing to ductwise. `why` is needed wherever `printed` is off by more than its rounding."""

    label: str
    ours: float | str
    unit: str
    route: str
    expected: float | str
    printed: str = ""
    why: str = ""
    rel: float = 1e-6


class Answer(dict):
    def __init__(self, route, body):
        super().__init__(body)
        self.route = route

    def figure(self, name, expected, printed="", why="", label="", rel=1e-6):
        unit = self["units"].get(name, "1")
        label = label or name.replace("_", " ")
        return Figure(label, self[name], "" if unit == "1" else unit, self.route, expected, printed, why, rel)


class Api:
    """`api.friction_drop(flow=1, ...)` posts to `/v1/friction-drop`."""

    def __init__(self, client):
        self.client = client

    def __getattr__(self, name):
        route = "systems/sound" if name == "sound" else name.replace("_", "-")

        def post(**body):
            reply = self.client.post(f"/v1/{route}", json=body)
            assert reply.status_code == 200, reply.text
            return Answer(route, reply.json)

        return post


def percent_more(label, larger, smaller, name, expected, printed, why=""):
    """A comparison that a text draws between two of its answers. `expected` is their ratio."""
    ours = 100 * (larger[name] / smaller[name] - 1)
    return Figure(label, ours, "%", larger.route, 100 * (expected - 1), printed, why)
