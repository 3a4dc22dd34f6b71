"""The race as an SVG chart: a row for each case, and a mark for each program on a logarithmic axis."""

from math import ceil, floor, log10

from markdown import Ratio
from timing import Timing

COLOURS = {"logcf": "#0072b2", "FLINT": "#d55e00", "PARI": "#009e73", "Sage": "#cc79a7"}
WIDTH, LEFT, RIGHT, ROW = 900, 190, 790, 18

Row = tuple[str, dict[str, Timing], Ratio | None]


def text(x: float, y: float, content: object, style: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y + 4}" {style}>{str(content).replace(">", "&gt;")}</text>'


def mark(program: str, x: float, y: float, *, capped: bool) -> str:
    colour = COLOURS[program]
    if capped:
        return f'<path d="M{x - 3:.1f} {y - 4}l6 4l-6 4" fill="none" stroke="{colour}" stroke-width="2"/>'
    return f'<circle cx="{x:.1f}" cy="{y}" r="{5 if program == "logcf" else 4}" fill="{colour}"/>'


def power_label(exponent: int) -> str:
    thousands = min(exponent // 3, 0)
    return f"{10 ** (exponent - 3 * thousands)} {['s', 'ms', 'µs', 'ns'][-thousands]}"


def chart(suites: dict[str, list[Row]]) -> str:
    logs = [log10(t.seconds) for rows in suites.values() for _, timings, _ in rows for t in timings.values()]
    first, last = floor(min(logs)), ceil(max(logs) + 0.1)
    height = 70 + ROW * sum(len(rows) + 1 for rows in suites.values())

    def x(exponent: float) -> float:
        return LEFT + (RIGHT - LEFT) * (exponent - first) / (last - first)

    parts = [text(WIDTH - 15, 44, "ahead by", 'text-anchor="end"')]
    for index, program in enumerate(COLOURS):
        parts += [mark(program, LEFT + 80 * index, 18, capped=False), text(LEFT + 80 * index + 10, 18, program)]
    parts.append(text(LEFT + 320, 18, "An arrow is a run that was stopped there.", 'fill="#666"'))
    for exponent in range(first, last + 1):
        parts.append(f'<path d="M{x(exponent):.1f} 54V{height - 10}" stroke="#ddd"/>')
        parts.append(text(x(exponent), 44, power_label(exponent), 'text-anchor="middle"'))
    y = 44
    for suite, rows in suites.items():
        y += ROW
        parts.append(text(10, y, suite, 'font-weight="bold"'))
        for name, timings, ahead in rows:
            y += ROW
            parts += [text(20, y, name), text(WIDTH - 15, y, ahead or "–", 'text-anchor="end"')]
            parts.append(f'<path d="M{LEFT} {y}H{RIGHT}" stroke="#eee"/>')
            for index, (program, timing) in enumerate(timings.items()):
                # Peers that were stopped at the same cap would hide each other.
                nudge = 4 * (index - 2) if timing.capped and index else 0
                if not timing.failed:
                    parts.append(mark(program, x(log10(timing.seconds)), y + nudge, capped=timing.capped))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}"'
        ' font-family="sans-serif" font-size="12" fill="#222">\n'
        '<rect width="100%" height="100%" fill="#fff"/>\n' + "\n".join(parts) + "\n</svg>\n"
    )
