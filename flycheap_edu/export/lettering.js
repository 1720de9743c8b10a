// Keeps the text of a page's block legible, however small the block is drawn.

const LEAST_TEXT = 11.2;  // Pixels on the screen.
const MARKER = 6;  // The radius of an airport on the page.
const NUDGES = [[0, 0], [0, -0.35], [0, 0.35], [0.6, 0], [-0.6, 0], [0, -1], [0, 1], [1.4, 0], [-1.4, 0]];  // In lines.

// What a text element was on the page. `airport` is the point that it labels, if any.
function lettered(node, airport) {
  const [x, baseline, size] = ["x", "y", "font-size"].map((name) => Number(node.getAttribute(name)));
  const isBold = node.hasAttribute("font-weight");
  return { node, airport, x, y: baseline - 0.35 * size, size, isBold, words: node.textContent, width: node.getComputedTextLength() };
}

function setAttributes(node, values) {
  for (const [name, value] of Object.entries(values)) node.setAttribute(name, value);
}

// In a panel each text has neighbours on its line, so it grows taller and keeps its width.
function heighten(texts, scale) {
  const size = LEAST_TEXT / scale;
  for (const { node, y, width } of texts.filter((text) => text.size < size)) {
    setAttributes(node, { y: y + 0.35 * size, "font-size": size, textLength: width, lengthAdjust: "spacingAndGlyphs" });
  }
}

function wrapped(words, most) {
  const lines = [];
  for (const word of words.split(" ")) {
    if (lines.length && `${lines.at(-1)} ${word}`.length <= most) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

// A label that grows backs away from its airport, so as not to cover it.
function labelCentre({ x, y, airport }, growth) {
  if (!airport) return [x, y];
  const away = [x - airport[0], y - airport[1]];
  const stretch = growth - (growth - 1) * Math.min(MARKER / Math.hypot(...away), 1);
  return [airport[0] + stretch * away[0], airport[1] + stretch * away[1]];
}

// In a picture each label takes a free place near its own, bold ones first. One with no room waits for a zoom.
function placeLabels(labels, [left, top, width, height], scale) {
  const taken = [];
  const within = (value, low, room, half) => Math.max(low + half, Math.min(value, low + room - half));
  const isFree = (box) => taken.every((other) => Math.abs(box.x - other.x) >= box.across + other.across || Math.abs(box.y - other.y) >= box.up + other.up);
  for (const label of [...labels].sort((a, b) => b.isBold - a.isBold)) {
    const size = Math.max(LEAST_TEXT, Math.min(label.size * scale, 14)) / scale, growth = size / label.size;
    const letter = growth * label.width / label.words.length;
    const lines = growth * label.width > width ? wrapped(label.words, 0.92 * width / letter) : [label.words];
    const across = letter * Math.max(...lines.map((line) => line.length)) / 2 + 1 / scale, up = 0.52 * size * lines.length;
    const [x, y] = labelCentre(label, growth);
    const isTick = !label.airport && !/\p{L}/u.test(label.words);  // It would lie if it moved.
    const places = NUDGES.slice(0, isTick ? 1 : undefined).map(([right, down]) => (
      { x: within(x + right * size, left, width, across), y: within(y + down * size, top, height, up), across, up }));
    const [ownX, ownY] = label.airport ?? [x, y];
    const place = ownX >= left && ownX <= left + width && ownY >= top && ownY <= top + height && places.find(isFree);
    label.node.setAttribute("visibility", place ? "inherit" : "hidden");
    if (!place) continue;
    taken.push(place);
    setAttributes(label.node, { "font-size": size, "stroke-width": 3 / scale });
    label.node.replaceChildren(...lines.map((line, k) => {
      const span = document.createElementNS(label.node.namespaceURI, "tspan");
      setAttributes(span, { x: place.x, y: place.y + size * (0.35 + 1.1 * (k - (lines.length - 1) / 2)) });
      span.textContent = line;
      return span;
    }));
  }
}
