"""One latitude or longitude as people write it: 41.5, 41°30′N, 41-30-00N, 41d30m00s, 413000N."""

import re

HEMISPHERES = {"lat": "NS", "lon": "EW"}
PLAIN = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)(E[-+]?\d+)?")
PART = r"(\d+(?:\.\d*)?|\.\d+)"
MARKED = re.compile(rf"""([-+]?){PART}\s*(?:[°:\s]\s*(?:{PART}\s*(?:[':\s]\s*(?:{PART}\s*(?:"|'')?)?)?)?)?""")
LONGEST = 60
"""No angle takes more letters, and the patterns are slow on long runs of spaces."""
RESPELLINGS = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"(N)ORTH|(S)OUTH|(E)AST|(W)EST", r"\1\2\3\4"),
        (r"(?<=\d)\s*(?:DEG(?:REES?)?\.?|D|\*)", "°"),
        (r"(?<=\d)\s*(?:MIN(?:UTES?)?\.?|M)(\s*[\d.]+)S(?=\s*[NSEW]?$)", "'\\1\""),
        (r"(°\s*[\d.]+)\s*(?:MIN(?:UTES?)?\.?|M)", r"\1'"),
        (r"(?<=\d)\s*SEC(?:ONDS?)?\.?", '"'),
        (r"^(\D*\d{1,3})-(\d\d?)-(\d\d?(?:\.\d*)?\D*)$", r"\1 \2 \3"),
        (r"^(\D*\d{1,3})-(\d\d?(?:\.\d*)?\D*)$", r"\1 \2"),
        (r"^(\D*\d{1,3})\.(\d\d)\.(\d\d(?:\.\d+)?\D*)$", r"\1 \2 \3"),
        (r"^(\d{1,3})([NSEW])(\d\d.*)$", r"\1 \3\2"),
        (r"(?<=[\d°'\"])\s*-\s*(?=[NSEW]$)", ""),
    )
]
DIGITS = re.compile(r"([-+NSEW]?)\s*(\d+)([.,]\d*)?\s*([NSEW]?)", re.IGNORECASE)


def read_angle(text: str, role: str) -> float | None:
    """In degrees. No angle reaches a thousand degrees, so a comma in one is always a decimal mark."""
    text = text.upper().replace(",", ".")
    if PLAIN.fullmatch(text):
        return float(text)
    if not (found := _parts(text, role)):
        return None
    sign, parts = found
    return sign * sum(part / 60**k for k, part in enumerate(parts))


def count_parts(text: str, role: str) -> int:
    """1 for degrees alone, 2 with minutes, and 3 with seconds too."""
    found = _parts(text.upper().replace(",", "."), role)
    return len(found[1]) if found else 1


def _parts(text: str, role: str) -> tuple[int, list[float]] | None:
    if len(text) > LONGEST:
        return None
    return _marked_parts(text, role) or _marked_parts(_respelt(text), role)


def _respelt(text: str) -> str:
    for pattern, replacement in RESPELLINGS:
        text = pattern.sub(replacement, text)
    return text


def _marked_parts(text: str, role: str) -> tuple[int, list[float]] | None:
    letters = HEMISPHERES[role]
    bare = text.strip(letters)
    if len(bare) < len(text) - 1 or not (match := MARKED.fullmatch(bare.strip())):
        return None
    sign, *written = match.groups()
    parts = [float(part) for part in written if part]
    # Rounding can make 60 seconds.
    if (sign and bare != text) or any(part >= 60 for part in parts[1:2]) or any(part > 60 for part in parts[2:]):
        return None
    if len(parts) > 1 and parts[0] % 1:
        return None
    return -1 if sign == "-" or letters[1] in text else 1, parts


def unpacked(text: str, pairs: int) -> str:
    """413000N as 41 30 00N, given how many pairs of digits follow the degrees."""
    if not (match := DIGITS.fullmatch(text)):
        return text
    before, digits, fraction, after = match.groups("")
    digits = digits.zfill(2 * pairs + 1)
    cut = len(digits) - 2 * pairs
    parts = [digits[:cut], *(digits[k : k + 2] for k in range(cut, len(digits), 2))]
    return f"{before}{' '.join(parts)}{fraction}{after}"


def unpacked_place(lat: str, lon: str) -> tuple[str, str]:
    """Digits that run together beside a letter, as in 4130N 08015W, are parted. Anything else is left as it is.

    Leading zeros may be missing, so the two are judged together: beside 513000N, 11500W is 1°15′ and not 115°.
    """
    lat_digits = _lettered_digits(lat)
    lon_digits = _lettered_digits(lon)
    longest = max(len(lat_digits), len(lon_digits))
    if longest < 4:
        return lat, lon
    seconds = longest > 5 or (len(lat_digits) == 5 and lat_digits[0] != "0")
    pairs = 2 if seconds else 1
    return unpacked(lat, pairs) if lat_digits else lat, unpacked(lon, pairs) if lon_digits else lon


def _lettered_digits(text: str) -> str:
    match = DIGITS.fullmatch(text)
    return match[2] if match and (match[1].isalpha() or match[4]) else ""
