"""Removes the overlaps of a TrueType font's glyphs: python remove_overlaps.py IN.ttf OUT.ttf"""

import sys

from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

import sectrix

font = TTFont(sys.argv[1])
glyphs = font.getGlyphSet()
regions = {name: sectrix.Region.from_glyph(glyphs[name]) for name in glyphs}
for name, region in regions.items():
    pen = TTGlyphPen(None)
    region.draw(pen, pieces="quadratics", grid=1, clockwise=True)
    glyph = font["glyf"][name] = pen.glyph()
    glyph.recalcBounds(font["glyf"])
    font["hmtx"][name] = font["hmtx"][name][0], glyph.xMin
font.save(sys.argv[2])
