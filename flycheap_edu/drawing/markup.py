"""Panels as HTML, for `panels.css`. Every piece of text is escaped here."""

from collections.abc import Iterable, Sequence
from html import escape
from importlib.resources import files

from .palette import css_colour, css_variables
from .picture import Style, marker_outline
from .scene import Gauge, Listing, Panel, Pseudocode, Row, Span, Table, Tally, Text
from .words import is_numeric

MARKS = {
    "": "",
    "came": "+ new",
    "changed": "↓ better",
    "raised": "↑ raised",
    "kept": "✓ kept",
    "left": "− left",
    "chosen": "◂ least",
}


def stylesheet() -> str:
    """The palette for both of Jupyter's themes, and the look of the panels."""
    palette = f'body{{{css_variables(False)}}} body[data-jp-theme-light="false"]{{{css_variables(True)}}}'
    return palette + files(__package__).joinpath("panels.css").read_text(encoding="utf-8")


def code_html(code: Pseudocode | None) -> str:
    if code is None:
        return ""
    lines = (
        f"""<div{' class="fc-current" aria-current="step"' * (i == code.current)}>{escape(line)}</div>"""
        for i, line in enumerate(code.lines)
    )
    return f'<div class="fc-code">{"".join(lines)}</div>'


def panels_html(panels: Iterable[Panel]) -> str:
    return f'<div class="fc-panels">{"".join(map(_panel, panels))}</div>'


def legend_html(styles: Iterable[Style]) -> str:
    items = (f"<span>{_swatch(style)}{escape(style.legend or '')}</span>" for style in styles)
    return f'<div class="fc-legend">{"".join(items)}</div>'


def tooltip_html(lines: Sequence[str]) -> str:
    title, *details = map(escape, lines)
    return f'<div class="fc-tooltip"><b>{title}</b>{"".join(f"<div>{line}</div>" for line in details)}</div>'


def svg_paint(style: Style) -> str:
    """The style as an SVG `style` attribute."""
    fill = f"{css_colour(style.fill)};fill-opacity:{style.fill_opacity:g}" if style.fill else "none"
    stroke = f"stroke:{css_colour(style.stroke)};stroke-width:{style.width:.3g};opacity:{style.opacity:g}"
    return f"fill:{fill};{stroke}" + ";stroke-dasharray:4 4" * style.dashed


def _panel(panel: Panel) -> str:
    match panel:
        case Listing():
            return _listing(panel)
        case Gauge(label, value, full):
            bar = f'<i style="--fc-share:{value / full:.1%}"></i>'
            return f'<div class="fc-gauge"><span>{escape(label)}</span>{bar}<span>{value:,} of {full:,}</span></div>'
        case Table():
            return _table(panel)
        case Tally():
            return _tally(panel)
        case Text(lines):
            rows = "".join(f"<div>{''.join(map(_span, line))}</div>" for line in lines)
            return f'<div class="fc-text">{rows}</div>'


def _span(span: Span | None) -> str:
    if span is None:
        return '<span class="fc-gap"></span>'
    classes = "fc-bold " * span.bold + "fc-mono" * span.mono
    return f'<span class="{classes}" style="color:{css_colour(span.colour)}">{escape(span.text)}</span>'


def _listing(listing: Listing) -> str:
    return (
        f'<div class="fc-listing"><b style="color:{css_colour(listing.colour)}">{escape(listing.name)}</b>'
        f'<span class="fc-members">= {escape(listing.text)}</span><span class="fc-note">{listing.size:,}</span></div>'
    )


def _table(table: Table) -> str:
    header = "".join(f"<th>{escape(column)}</th>" for column in table.columns)
    rows = "".join(_row(row, i, i == table.picked) for i, row in enumerate(table.rows))
    return (
        f'<div class="fc-table" style="--fc-rows:{table.height};--fc-middle:{table.middle:.3g}em">'
        '<div class="fc-heading">'
        f'<b>{escape(table.title)}</b><span class="fc-note">{escape(table.note)}</span></div>'
        f"<table><thead><tr>{header}<th></th></tr></thead><tbody>{rows}</tbody></table></div>"
    )


def _row(row: Row, index: int, picked: bool) -> str:
    chip = f'<i style="background:{css_colour(row.colour)}"></i>' if row.colour else ""
    cells = "".join(_cell(cell, chip if i == 0 else "") for i, cell in enumerate(row.cells))
    pick = f' data-pick="{index}"' if row.flight else ""
    classes = f"fc-{row.mark or 'plain'}" + " fc-picked" * picked
    return f'<tr class="{classes}"{pick}>{cells}<td class="fc-mark">{MARKS[row.mark]}</td></tr>'


def _cell(text: str, chip: str) -> str:
    opening = '<td class="fc-number">' if is_numeric(text) else "<td>"
    return f"{opening}{chip}{escape(text)}</td>"


def _tally(tally: Tally) -> str:
    bars = "".join(
        f"<div><span><span>{escape(name)}</span> <b>{count:,}</b></span>"
        f'<i style="--fc-share:{count / max(tally.full, 1):.1%}"></i></div>'
        for name, count in tally.counts
    )
    heading = f'<div class="fc-heading"><b>{escape(tally.title)}</b></div>' if tally.title else ""
    return f'<div class="fc-tally">{heading}<div class="fc-bars">{bars}</div></div>'


def _swatch(style: Style) -> str:
    marker = style.marker or ("square" if style.fill else None)
    corners = marker_outline(marker, 5.5) if marker else [(-9, 0), (9, 0)]
    points = " ".join(f"{x:.1f},{-y:.1f}" for x, y in corners)
    half = 8 if marker else 10
    return (
        f'<svg viewBox="{-half} -8 {2 * half} 16" aria-hidden="true">'
        f'<polyline points="{points}" style="{svg_paint(style)};stroke-width:{max(style.width, 1.3):.3g}"/></svg>'
    )
