"""What the Friction button writes and says. It knows nothing of Revit, and runs under Python 2.7 and 3."""

from __future__ import unicode_literals

from ductwise_client import batch, messages

OUTPUTS = ("velocity", "friction_rate", "pressure_drop")
FAILED = "#ERROR: "
NO_FLOW = "The flow is zero: connect the duct to a terminal that has one."
MOST_LISTED = 8


def results(post, settings, rows):
    """For each row, its outputs in SI and its `notes`."""
    answers = batch(post, settings, "friction-drop", rows, OUTPUTS)
    return [_result(row, answer) for row, answer in zip(rows, answers)]


def _result(row, answer):
    if answer.get("errors"):
        # Revit cannot empty a numeric parameter, and an earlier run's figure must not stay in it.
        return dict(dict.fromkeys(OUTPUTS, 0.0), notes=FAILED + messages(answer["errors"]))
    notes = [NO_FLOW] if row["flow"] == 0 else []
    notes += [warning["message"] for warning in answer["warnings"]]
    return dict({name: float(answer[name]) for name in OUTPUTS}, notes=" ".join(notes))


def summary(noted, others):
    """`noted` has a (label, notes) pair for each duct; `others` counts the selected elements that are no ducts."""
    failed = [(label, notes) for label, notes in noted if notes.startswith(FAILED)]
    warned = [(label, notes) for label, notes in noted if notes and not notes.startswith(FAILED)]
    lines = ["Ducts computed: {} of {}.".format(len(noted) - len(failed), len(noted))]
    if others:
        lines.append("Other elements, left alone: {}. Their losses are not included.".format(others))
    to_list = failed + warned
    lines += ["{}: {}".format(label, notes) for label, notes in to_list[:MOST_LISTED]]
    if len(to_list) > MOST_LISTED:
        lines.append("And {} more: see each duct's notes.".format(len(to_list) - MOST_LISTED))
    return "\n".join(lines)
