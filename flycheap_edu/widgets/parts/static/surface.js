// What only the browser can do for a picture: measure it, and hear clicks, drags and pinches on its background.
// Positions are fractions of the picture, from the lower left. The camera is [right, up, zoom].

const NORMAL_FONT = 13;

function attach(model, host, signal) {
  const where = ({ clientX, clientY }) => {
    const box = host.getBoundingClientRect();
    return [(clientX - box.left) / box.width, (box.bottom - clientY) / box.height];
  };
  const isTurnable = () => host.classList.contains("fc-turnable");
  const aim = (camera) => { model.set("camera", camera); model.save_changes(); };
  const zoomAbout = ([x, y], factor) => {
    const [right, up, zoom] = model.get("camera"), [least, most] = model.get("zoom_limits");
    const closer = Math.min(Math.max(zoom * factor, least), most), shift = 1 / zoom - 1 / closer;
    aim([right + (x - 0.5) * shift, up + (y - 0.5) * shift, closer]);
  };

  // A grip reports its latest place only when the kernel has dealt with the last, so a drag builds no backlog.
  let grip = -1, unsent = null, waiting = false;
  const gripAt = (event) => {
    const [x, y] = where(event);
    return model.get("grips").findIndex(([gx, gy]) => Math.hypot((gx - x) * host.clientWidth, (gy - y) * host.clientHeight) < 13);
  };
  const report = () => {
    if (waiting || !unsent) return;
    model.send({ event: "grip", value: unsent });
    [waiting, unsent] = [true, null];
  };
  model.on("msg:custom", ({ done }) => { if (done === "grip") { waiting = false; report(); } });
  host.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || (grip = gripAt(event)) < 0) return;
    event.preventDefault();
    event.stopPropagation();
    host.setPointerCapture(event.pointerId);
  }, { capture: true, signal });
  host.addEventListener("pointermove", (event) => {
    host.style.cursor = grip >= 0 || gripAt(event) >= 0 ? "move" : isTurnable() ? "grab" : "";
    if (grip >= 0) { unsent = [grip, ...where(event)]; report(); }
  }, { signal });
  host.addEventListener("lostpointercapture", () => { grip = -1; }, { signal });

  // A turn waits for the kernel in the same way, and meanwhile adds up the pixels dragged.
  let unturned = [0, 0], turning = false;
  const turnBy = (right, down) => {
    unturned = [unturned[0] + right, unturned[1] + down];
    if (turning || !unturned.some(Boolean)) return;
    model.send({ event: "turn", value: unturned });
    [turning, unturned] = [true, [0, 0]];
  };
  model.on("msg:custom", ({ done }) => { if (done === "turn") { turning = false; turnBy(0, 0); } });

  let press = null;
  host.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || grip >= 0 || event.target.closest(".dot, button")) return;
    press = { event, latest: event, at: where(event), camera: model.get("camera"), dragged: false };
    host.setPointerCapture(event.pointerId);
  }, { signal });
  host.addEventListener("pointermove", (event) => {
    if (!press) return;
    press.dragged ||= Math.hypot(event.clientX - press.event.clientX, event.clientY - press.event.clientY) > 4;
    if (press.dragged && isTurnable()) {
      turnBy(event.clientX - press.latest.clientX, event.clientY - press.latest.clientY);
      press.latest = event;
      return;
    }
    const [x, y] = where(event), [right, up, zoom] = press.camera;
    // At its usual size the picture stays put, so a slip of the hand cannot lose it.
    if (press.dragged && zoom !== 1) aim([right - (x - press.at[0]) / zoom, up - (y - press.at[1]) / zoom, zoom]);
  }, { signal });
  host.addEventListener("pointerup", () => {
    if (press && !press.dragged) model.send({ event: "click", value: press.at });
    press = null;
  }, { signal });
  host.addEventListener("pointercancel", () => { press = null; }, { signal });
  host.addEventListener("wheel", (event) => {
    if (isTurnable() || (!event.ctrlKey && !event.metaKey)) return;  // The plain wheel keeps scrolling the notebook.
    event.preventDefault();
    zoomAbout(where(event), Math.exp(-Math.max(-60, Math.min(event.deltaY, 60)) / 150));
  }, { passive: false, signal });
}

function render({ model, el }) {
  const detached = new AbortController();
  let attached = false;
  const watcher = new ResizeObserver(() => {
    const host = el.closest(".fc-canvas");
    if (!host || el.clientWidth < 50 || el.clientHeight < 30) return;
    if (!attached) attach(model, host, detached.signal);
    attached = true;
    const style = getComputedStyle(host);
    const enlarged = parseFloat(style.fontSize) / NORMAL_FONT * (Number(style.getPropertyValue("--fc-bolder")) || 1);
    model.set("measured", [el.clientWidth, el.clientHeight, enlarged]);
    model.save_changes();
  });
  watcher.observe(el);
  return () => { watcher.disconnect(); detached.abort(); };
}

export default { render };
