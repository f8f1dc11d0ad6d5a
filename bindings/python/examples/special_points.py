"""Plots a curve with its singular points and flexes: python special_points.py 'y^2 = x^3 - x^4' OUT.png"""

import sys

import matplotlib.pyplot as plt

import sectrix

curve = sectrix.Curve(sys.argv[1])
plan = sectrix.Arrangement(curve)
found = sectrix.analyze(curve)

figure, axes = plt.subplots(subplot_kw={"aspect": "equal"})
steps = [k / 8 for k in range(9)]
for edge in plan.edges:
    points = [piece.at(t) for piece in edge.pieces() for t in steps]
    axes.plot([x for x, _ in points], [y for _, y in points], color="navy")
for point in found.singular:
    axes.plot(point.x, point.y, "o", color="crimson")
    axes.annotate(point.kind, (point.x, point.y), (6, 6), textcoords="offset points")
axes.plot([flex.x for flex in found.flexes], [flex.y for flex in found.flexes], "D", color="green")
figure.savefig(sys.argv[2])
print(f"singular: {[point.kind for point in found.singular]}, flexes: {len(found.flexes)}")
