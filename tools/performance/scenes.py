"""Seeded scenes, and families whose number of faces is known by argument."""
import math
import random
from collections.abc import Iterator
from pathlib import Path

from polynomial import X, Y, Polynomial


def dense(degree: int) -> str:
    """A Kostlan curve: the random curve that favours no point of the projective plane, and has many ovals."""
    source = random.Random(degree)
    weight = lambda i, j: math.isqrt(math.comb(degree, i) * math.comb(degree - i, j))
    powers = [(i, j) for i in range(degree + 1) for j in range(degree + 1 - i)]
    return str(Polynomial({(i, j): round(source.gauss(0, 300)) * weight(i, j) for i, j in powers}))


def scattered(count: int, degree: int) -> str:
    """Béziers at one density. A cubic has about 1.3 crossings, and a segment about one."""
    source, side = random.Random(count), math.sqrt((500 if degree > 1 else 180) * count)

    def line() -> str:
        x, y = source.uniform(0, side), source.uniform(0, side)
        others = [(x + source.uniform(-30, 30), y + source.uniform(-30, 30)) for _ in range(degree)]
        return "bezier " + " ".join(f"({x:.4f}, {y:.4f})" for x, y in [(x, y), *others])

    return "\n".join(line() for _ in range(count))


def ellipses(count: int) -> str:
    source, side = random.Random(count), 300 * math.isqrt(count)

    def line() -> str:
        u, v = X - source.randrange(side), Y - source.randrange(side)
        a, b, c = source.randint(50, 150), source.randint(-40, 40), source.randint(50, 150)
        return str(u * u * a + u * v * b + v * v * c - source.randint(1_000_000, 5_000_000))

    return "\n".join(line() for _ in range(count))


def chebyshev(degree: int, variable: Polynomial) -> Polynomial:
    older, newer = Polynomial.of(1), variable
    for _ in range(degree):
        older, newer = newer, variable * newer * 2 - older
    return older


def hard_families() -> Iterator[tuple[str, Polynomial, int]]:
    """The name, the curve and its number of faces."""
    # One unbounded rational curve: each of its n(n - 1)/2 nodes adds a face to the two of a line.
    for n in (5, 9, 15, 23):
        yield f"degree {n + 1}, {n * (n - 1) // 2} nodes", chebyshev(n, X) - chebyshev(n + 1, Y), n * (n - 1) // 2 + 2
    # A rose of m petals, sheared and moved, so that its m-fold point is in no special position.
    u, v = X * 3 + Y - 1, Y * 7 - X * 2 + 1
    for m in (3, 7, 11, 19):
        real, imaginary = Polynomial.of(1), Polynomial.of(0)
        for _ in range(m):
            real, imaginary = real * u - imaginary * v, real * v + imaginary * u
        yield f"a {m}-fold point", (u * u + v * v) ** ((m + 1) // 2) - real, m + 1
    # The folium has three faces. Moved this way, however little, its loop opens.
    for k in (10, 100, 1000, 10000):
        yield f"a node missed by 1e-{k}", (u ** 3 + v ** 3 - u * v * 3) * 10 ** k - 1, 2
    # Minima of the value zero are isolated points. Lowered, each becomes an oval, and moving changes nothing.
    for n in (12, 20):
        bowl = chebyshev(n, X) + chebyshev(n, Y) + 2
        yield f"degree {n}, {n * n // 4} isolated points", bowl, 1
        yield f"degree {n}, {n * n // 4} ovals of size 1e-10", bowl * 10 ** 20 - 1, n * n // 4 + 1
    yield "degree 16, 105 nodes, moved by 1e6", chebyshev(15, X - 10 ** 6) - chebyshev(16, Y + 10 ** 6), 107
    # Tangents of a parabola are lines in general position.
    lines = math.prod((X * (2 * k) - Y - k * k for k in range(1, 21)), start=Polynomial.of(1))
    yield "20 lines as one equation", lines, 20 * 21 // 2 + 1
    circles = math.prod(((u * u + v * v - 1) * 10 ** 20 - k for k in range(6)), start=Polynomial.of(1))
    yield "6 nested ovals, 1e-20 apart", circles, 7


def glyph_pages(font: Path) -> list[str]:
    """Two SVG pages of letters that overlap their neighbours and each other."""
    from fontTools.pens.svgPathPen import SVGPathPen
    from fontTools.pens.transformPen import TransformPen
    from fontTools.ttLib import TTFont

    glyphs, source, pages = TTFont(font).getGlyphSet(), random.Random(1), []
    for shift in (0, 437):
        pen = SVGPathPen(glyphs)
        for row in range(18):
            x = shift
            for letter in source.choices("abcdefghijklmnopqrstuvwxyz", k=34):
                glyphs[letter].draw(TransformPen(pen, (1, 0, 0, 1, x, 2000 * row + shift // 3)))
                x += glyphs[letter].width * 7 // 8
        pages.append(f'<svg xmlns="http://www.w3.org/2000/svg"><path d="{pen.getCommands()}"/></svg>')
    return pages
