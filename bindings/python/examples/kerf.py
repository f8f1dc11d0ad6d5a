"""Moves the outlines of a part outward by half the cut's width: python kerf.py PART.dxf KERF OUT.dxf"""

import sys

import sectrix

part = sectrix.Region.read(sys.argv[1])
path = part.offset(float(sys.argv[2]) / 2)
path.write(sys.argv[3])
print(f"{len(path.contours())} contours around an area of {path.area:.6g}")
