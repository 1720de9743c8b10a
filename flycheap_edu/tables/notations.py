"""Finding how a table writes its angles: in which unit, in which direction, and over which columns."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from .angles import HEMISPHERES
from .columns import Cells, Columns, Notation
from .coordinates import WORDS, plain_number
from .headers import counts_backwards, key, label_of, mentions_angle, words_of

COMPASS = re.compile(r"(?:(N)(?:ORTH|ORD)?|(S)(?:OUTH|UD|ÜD)?)?[- ]?(?:(E)(?:AST|ST)?|(W)(?:EST)?)?(?:ERN)?\.?")
SIGNS = {"+": 0, "1": 0, "+1": 0, "1.0": 0, "-": 1, "-1": 1, "-1.0": 1}
WEST_POSITIVE = re.compile(r"west\w*\W+(?:longitudes? )?(?:is |are )?positive|positive\W+(?:to the |is )?west", re.I)


def letter_in(cell: Any, role: str) -> str:
    """N or S for a latitude and E or W for a longitude, if the cell is such as "S", "West" or "NW"."""
    match = COMPASS.fullmatch(str(cell).strip().upper())
    return next((letter for letter in match.groups("") if letter and letter in HEMISPHERES[role]), "") if match else ""


def stated_letter(cell: Any, role: str) -> str:
    """In a column that is known to give the hemisphere, a sign serves too."""
    text = str(cell).strip()
    return HEMISPHERES[role][SIGNS[text]] if text in SIGNS else letter_in(text, role)


def filled(sample: Sequence[Cells], position: int) -> list[Any]:
    return [row[position] for row in sample if position < len(row) and str(row[position]).strip() not in ("", "None")]


def holds_letters(sample: Sequence[Cells], position: int, role: str) -> bool:
    """Whether the column gives this role's hemispheres and no other's, as one of winds or of states would."""
    cells = filled(sample, position)
    other = "lon" if role == "lat" else "lat"
    if 4 * sum(bool(letter_in(cell, other)) for cell in cells) > len(cells):
        return False
    return 2 * sum(bool(letter_in(cell, role)) for cell in cells) > len(cells)


def holds_whole_numbers(sample: Sequence[Cells], position: int) -> bool:
    values = _values(sample, position)
    return 2 * sum(value is not None and value.is_integer() for value in values) > len(values)


def holds_sixtieths(sample: Sequence[Cells], position: int) -> bool:
    values = _values(sample, position)
    return 2 * sum(value is not None and abs(value) <= 60 for value in values) > len(values)


def _values(sample: Sequence[Cells], position: int) -> list[float | None]:
    return [plain_number(without_mark(cell)) for cell in filled(sample, position)]


def without_mark(cell: Any) -> str:
    return str(cell).strip().rstrip("°º˚'′’\"″”NSEW ")


def with_notations(columns: Columns, sample: Sequence[Cells], title: str = "") -> Columns:
    """`title` is whatever stands above the table, which may state a unit or a direction too."""
    if "lat" not in columns.axes:
        return columns
    notes = list(columns.notes)
    parts: dict[str, dict[str, int]] = {role: {} for role in columns.axes}
    if not columns.share_a_cell:
        parts = _sixtieths(columns, sample, notes)
        _add_hemispheres(columns, sample, parts, notes)
    if (unit := _column_of_units(columns, sample)) is not None:
        parts = {role: {**each, "unit": unit} for role, each in parts.items()}
    notations = {role: _notation(columns, role, parts[role], sample) for role in columns.axes}
    if re.search(r"\bradians\b", title, re.I) and not re.search(r"deg|°", f"{title} {columns.header}", re.I):
        notations = {role: replace(each, unit=each.unit or "radians") for role, each in notations.items()}
        notes.append("The angles were read as radians, as the title says. If they are not, remove that word.")
    if not any(each.unit or each.parts for each in notations.values()) and (packing := _packing(columns, sample)):
        notations = {role: replace(each, unit=packing) for role, each in notations.items()}
        notes.append(f"The angles were read as {packing}. If they are on a plane, head the columns x and y.")
    if WEST_POSITIVE.search(title):
        notations["lon"] = replace(notations["lon"], backwards=True)
        notes.append("West was read as positive, as the title says. If it is not, remove those words.")
    used = {i for each in parts.values() for i in each.values()}
    if strays := [i for i in _likely_parts(columns, sample, parts) if i not in used]:
        notes.append(
            f"No use was made of {', '.join(map(columns.title, strays[:6]))}. If they are parts of the angles, head "
            "those lat_deg, lat_min, lat_sec and N/S, and lon_deg, lon_min, lon_sec and E/W."
        )
    names = [i for i in columns.names if i not in used]
    return replace(columns, names=names, notations=notations, notes=tuple(notes))


def _column_of_units(columns: Columns, sample: Sequence[Cells]) -> int | None:
    headed = (i for i, cell in enumerate(columns.header) if {"unit", "units"} & set(words_of(cell)))
    return next((i for i in headed if any(label_of(cell).unit for cell in filled(sample, i))), None)


def _packing(columns: Columns, sample: Sequence[Cells]) -> str:
    """The unit of bare digits that are padded as in 413000 and -0801500."""
    for unit, digits in (("DDMMSS", r"\d\d([0-5]\d){2}"), ("DDMM", r"\d\d[0-5]\d")):
        forms = {"lat": rf"[-+]?{digits}(\.\d*)?", "lon": rf"[-+]?[01]{digits}(\.\d*)?"}
        cells = [(role, cell) for role, i in columns.axes.items() for cell in filled(sample, i)]
        if cells and all(re.fullmatch(forms[role], str(cell).strip()) for role, cell in cells):
            return unit
    return ""


def _likely_parts(columns: Columns, sample: Sequence[Cells], parts: dict[str, dict[str, int]]) -> list[int]:
    """The columns that may hold what the angles lack: a fraction of a degree, or a sign."""
    values = {role: [value for value in _values(sample, i) if value is not None] for role, i in columns.axes.items()}
    whole = any(
        each and "minutes" not in parts[role] and all(value.is_integer() for value in each)
        for role, each in values.items()
    )
    unsigned = all("hemisphere" not in parts[role] and min(each, default=-1) >= 0 for role, each in values.items())
    repeated = Counter(label_of(cell).part for cell in columns.header)
    likely = []
    for i, cell in enumerate(columns.header):
        label = label_of(cell)
        sixtieths = (mentions_angle(cell) and not label.owner) or (
            label.part in ("minutes", "seconds") and repeated[label.part] > 1
        )
        flag = re.fullmatch(r"(is)?(south|west)(ern)?", key(cell))
        if i not in columns.axes.values() and (
            (whole and sixtieths and holds_sixtieths(sample, i)) or (unsigned and flag)
        ):
            likely.append(i)
    return likely


def _notation(columns: Columns, role: str, parts: dict[str, int], sample: Sequence[Cells]) -> Notation:
    heading = columns.heading(columns.axes[role])
    label = label_of(heading)
    unit = label.unit if label.role not in ("x", "y") else ""
    # Alone, the S of "Lat (S)" means south and the M of "lat_m" nothing; spelt out, they are units.
    if label.part in ("minutes", "seconds") and not {"m", "s"} & set(words_of(heading)):
        unit = label.part
    if label.part == "seconds" and any(abs(value or 0) > 360 for value in _values(sample, columns.axes[role])):
        return Notation(parts, "seconds")
    if re.search(r"(?i)d\.mm|deg(rees)?\.min", heading):
        unit = "DD.MMSS" if re.search("(?i)ss|sec", heading) else "DD.MM"
    elif "dms" in words_of(heading) and any(abs(value or 0) > 360 for value in _values(sample, columns.axes[role])):
        unit = unit or "DDMMSS"
    return Notation(parts, unit, counts_backwards(heading, role))


def _sixtieths(columns: Columns, sample: Sequence[Cells], notes: list[str]) -> dict[str, dict[str, int]]:
    """The columns of minutes and seconds: those whose headers name the axis, or else those that follow the degrees."""
    following = {role: _following(columns, role, sample) for role in columns.axes}
    found = {}
    for role, position in columns.axes.items():
        parts = _headed_parts(columns, role)
        if not parts and all(following.values()):
            parts = following[role]
            if not label_of(columns.heading(parts["minutes"])).part and not _ends_in_letter(sample, parts, role):
                notes.append(
                    f"The numbers after {columns.title(position)} were read as its {' and '.join(parts)}. "
                    "If they are something else, head them so."
                )
        if parts and not _is_degrees_of_parts(columns, position, sample):
            parts = {}
        found[role] = parts
    return found


def _headed_parts(columns: Columns, role: str) -> dict[str, int]:
    owner = label_of(columns.heading(columns.axes[role])).owner
    others = {i: label_of(cell) for i, cell in enumerate(columns.header) if i not in columns.axes.values()}
    parts = {label.part: i for i, label in others.items() if (label.role, label.owner) == (role, owner)}
    # Beside lat_max, lat_min is a minimum.
    if "minutes" not in parts or any("max" in words_of(columns.heading(i)) for i in _beside(parts["minutes"], columns)):
        return {}
    after = parts["minutes"] + 1
    if "seconds" not in parts and after in others and others[after][:2] == ("", "seconds"):
        parts["seconds"] = after
    return {part: parts[part] for part in ("minutes", "seconds") if part in parts}


def _beside(position: int, columns: Columns) -> list[int]:
    """The other columns whose headers open with the same word."""
    opening = words_of(columns.heading(position))[:1]
    return [i for i, cell in enumerate(columns.header) if i != position and words_of(cell)[:1] == opening]


def _following(columns: Columns, role: str, sample: Sequence[Cells]) -> dict[str, int]:
    parts = {}
    for i, part in enumerate(("minutes", "seconds"), columns.axes[role] + 1):
        if i in columns.axes.values() or not holds_sixtieths(sample, i):
            break
        parts[part] = i
    if parts and _ends_in_letter(sample, parts, role):
        return parts
    for part, i in list(parts.items())[::-1]:
        heading = re.sub(r"\.\d$|^Unnamed: \d+$", "", columns.heading(i))  # As pandas renames repeats and blanks.
        label = label_of(heading)
        repeats_axis = label == (role, "", "", "")
        if heading and label.part != part and not repeats_axis:
            parts = {each: k for each, k in parts.items() if k < i}
    return parts


def _ends_in_letter(sample: Sequence[Cells], parts: dict[str, int], role: str) -> bool:
    return holds_letters(sample, max(parts.values()) + 1, role)


def _is_degrees_of_parts(columns: Columns, position: int, sample: Sequence[Cells]) -> bool:
    """A column of decimal degrees needs no minutes, though the table may give them too."""
    rivals = (label_of(cell) for i, cell in enumerate(columns.header) if i != position)
    own = label_of(columns.heading(position))
    if own.role and own.part != "degrees" and any((each.role, each.part) == (own.role, "degrees") for each in rivals):
        return False
    return holds_whole_numbers(sample, position)


def _add_hemispheres(
    columns: Columns, sample: Sequence[Cells], parts: dict[str, dict[str, int]], notes: list[str]
) -> None:
    """A column is taken if its header says so, or if each angle has letters beside it. Others are pointed out."""
    taken = {*columns.axes.values(), *(i for each in parts.values() for i in each.values())}
    free = [i for i in range(max(map(len, sample), default=0)) if i not in taken]
    lettered = {
        role: [i for i in free if i not in columns.names and holds_letters(sample, i, role)] for role in columns.axes
    }
    for role, position in columns.axes.items():
        headed = [i for i in free if _heads_hemisphere(columns.heading(i), role, filled(sample, i))]
        ends = (max([position, *parts[role].values()]) + 1, position - 1)
        beside = [i for i in ends if i in lettered[role]]
        signed = any((value or 0) < 0 for value in _values(sample, position))
        if headed:
            parts[role]["hemisphere"] = min(headed, key=lambda i: abs(i - ends[0]))
        elif signed or not lettered[role]:
            continue
        elif beside and (all(lettered.values()) or not columns.heading(beside[0])):
            parts[role]["hemisphere"] = beside[0]
        elif all(lettered.values()):
            parts[role]["hemisphere"] = lettered[role][0]
            notes.append(
                f"The hemisphere of each {WORDS[role]} was taken from {columns.title(lettered[role][0])}. "
                "If that column means something else, remove it."
            )
        elif any(letter_in(cell, role) == HEMISPHERES[role][1] for cell in filled(sample, lettered[role][0])):
            notes.append(
                f"The directions in {columns.title(lettered[role][0])} were not applied to the {WORDS[role]}s. "
                f"If they are hemispheres, head that column {'/'.join(HEMISPHERES[role])}."
            )


def _heads_hemisphere(heading: str, role: str, cells: list[Any]) -> bool:
    label = label_of(heading)
    words = words_of(heading)
    own = label.role == role or HEMISPHERES[role].lower() in words
    if own and label.part == "hemisphere":
        signs = label.role == role and any(stated_letter(cell, role) for cell in cells)
        # Any single letter counts, so that an O, which is east or west by the language, is refused and not ignored.
        return signs or any(letter_in(cell, role) or re.fullmatch(r"(?i)[a-z]", str(cell).strip()) for cell in cells)
    # "Direction" alone may be a runway's.
    said = own or any(word.startswith("hem") for word in words)
    return said and 2 * sum(bool(letter_in(cell, role)) for cell in cells) > len(cells)
