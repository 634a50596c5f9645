"""Prints what a sensor sees at each of the 360 marks of a disc, from the black arcs of its SVG drawing."""
import math
import re
import sys


def mark_at(x, y):
    return round(math.degrees(math.atan2(float(x), -float(y)))) % 360


marks = [0] * 360
with open(sys.argv[1], encoding="utf-8") as drawing:
    arcs = re.findall(r"M(\S+) (\S+) A(?:\S+ ){5}(\S+) (\S+)", drawing.read())
for x0, y0, x1, y1 in arcs:
    for step in range((mark_at(x1, y1) - mark_at(x0, y0)) % 360):
        marks[(mark_at(x0, y0) + step) % 360] = 1
print(*marks, sep="\n")
