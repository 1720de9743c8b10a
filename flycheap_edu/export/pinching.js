// Zooms an element with two fingers and, once it is zoomed, drags it with one. Until then one finger scrolls the page.

const MOST_ZOOM = 8;

// `changed` is called with the view: its zoom, and its top left corner in shares of the whole.
function pinchable(element, changed) {
  const pointers = new Map();
  let view = { zoom: 1, left: 0, top: 0 };

  // Magnifies, and carries what was under `from` to `to`. Both are in shares of the element.
  function change(factor, from = [0.5, 0.5], to = from) {
    const zoom = Math.max(1, Math.min(view.zoom * factor, MOST_ZOOM));
    const edge = (was, k) => Math.max(0, Math.min(was + from[k] / view.zoom - to[k] / zoom, 1 - 1 / zoom));
    view = { zoom, left: edge(view.left, 0), top: edge(view.top, 1) };
    element.classList.toggle("zoomed", zoom > 1);
    changed(view);
  }
  function grip() {
    const box = element.getBoundingClientRect(), [one, other = one] = pointers.values();
    const middle = [((one.x + other.x) / 2 - box.left) / box.width, ((one.y + other.y) / 2 - box.top) / box.height];
    return { middle, spread: Math.hypot(one.x - other.x, one.y - other.y) || 1 };
  }

  element.classList.add("zoomable");
  element.onpointerdown = (event) => {
    if (event.button) return;
    pointers.set(event.pointerId, event);
    element.setPointerCapture(event.pointerId);
  };
  element.onpointermove = (event) => {
    if (!pointers.has(event.pointerId)) return;
    const before = grip();
    pointers.set(event.pointerId, event);
    const after = grip();
    if (pointers.size > 1 || view.zoom > 1) change(after.spread / before.spread, before.middle, after.middle);
  };
  element.onpointerup = element.onpointercancel = (event) => pointers.delete(event.pointerId);
  element.addEventListener("touchmove", (event) => {
    if (pointers.size > 1 && event.cancelable) event.preventDefault();
  }, { passive: false });
  return change;
}
