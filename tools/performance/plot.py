"""A plot of time against degree, on logarithmic axes."""
import math

WIDTH, HEIGHT, LEFT, BOTTOM = 680, 380, 70, 330
DEGREES, TIMES = (10, 15, 20, 30, 40, 60, 100, 150, 200), {1e-3: "1 ms", 1e-2: "10 ms", 0.1: "0.1 s", 1: "1 s", 10: "10 s", 100: "100 s"}


def across(degree: float) -> float:
    return LEFT + 20 + math.log(degree / 10, 20) * (WIDTH - LEFT - 60)


def up(seconds: float) -> float:
    return BOTTOM - (math.log10(seconds) + 3) * 60


def text(x: float, y: float, words: object, anchor: str = "middle", colour: str = "#444") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{colour}">{words}</text>'


def time_against_degree(series: dict[str, list[tuple[int, float]]]) -> str:
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}" font-family="sans-serif" font-size="13">',
             '<rect width="100%" height="100%" fill="white"/>', text(across(45), HEIGHT - 8, "degree of a random dense curve")]
    for seconds, label in TIMES.items():
        parts += [f'<path d="M{LEFT} {up(seconds):.0f}H{WIDTH - 20}" stroke="#ddd"/>', text(LEFT - 8, up(seconds) + 4, label, "end")]
    parts += [text(across(degree), BOTTOM + 20, degree) for degree in DEGREES]
    for (name, points), colour in zip(series.items(), ("#1f5fa8", "#a8322d")):
        places = [(across(degree), up(seconds)) for degree, seconds in points]
        line = " ".join(f"{x:.1f},{y:.1f}" for x, y in places)
        parts.append(f'<polyline points="{line}" fill="none" stroke="{colour}" stroke-width="2"/>')
        parts += [f'<circle cx="{x:.1f}" cy="{y:.1f}" r="3.5" fill="{colour}"/>' for x, y in places]
        parts += [text(x - 10, y - 8, name, "end", colour) for x, y in places[-1:]]
    return "\n".join([*parts, "</svg>\n"])
