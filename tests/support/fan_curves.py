"""Fan curves for tests. The two makers' are as lbl-srg/modelica-buildings records them."""


def points(**columns):
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


PLAIN = points(
    flow=[0, 1, 2, 3, 4], total_pressure=[1000, 950, 800, 550, 200], shaft_power=[1200, 1700, 2200, 2500, 2600]
)
# A vane-axial fan's shape: a stall dip, then a peak.
DIPPED = points(
    flow=[0, 1, 2, 3, 4, 5], total_pressure=[600, 430, 500, 520, 350, 0], total_efficiency=[0, 0.3, 0.55, 0.75, 0.7, 0]
)
# Greenheck 12 BIDW at 4250 rpm, in SI.
GREENHECK = points(
    flow=[0.942, 1.414, 1.886, 2.361, 2.828, 3.302, 3.775, 4.171],
    static_pressure=[2685, 2671, 2536, 2187, 1698, 1191, 581, 0],
    shaft_power=[5309, 6324, 7189, 7673, 7890, 8091, 7785, 7740],
)
# Continental TFD315 at 3450 rpm, in cfm, inH2O and hp.
CONTINENTAL = points(
    flow=[1480, 1910, 2230, 2500, 2740, 2960, 3160, 3330],
    static_pressure=[7, 6, 5, 4, 3, 2, 1, 0],
    shaft_power=[2.3, 2.5, 2.6, 2.6, 2.6, 2.5, 2.5, 2.5],
)
