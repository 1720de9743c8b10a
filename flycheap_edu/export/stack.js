// Shows a step as its page's blocks, one under another, with the key and the sentence as text.
// It follows lettering.js and pinching.js in one script.

const BLOCK_NAMES = { overview: "Overview", picture: "Picture", panels: "Panels", inset: "Detail" };
const CAPTION_ROOM = 16;  // Above and below a picture, for its titles to grow into.

function stackedBlock(role, film, zoomed) {
  const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg"), isPicture = role !== "panels";
  setAttributes(svg, { role: isPicture ? "img" : "group", "aria-label": BLOCK_NAMES[role], "stroke-linejoin": "round", "font-family": film.font });
  const isMine = (number) => film.roles[number] === role;
  const tallest = Math.max(...film.stacks.map(({ boxes }) => boxes[role]?.[3] ?? 0));
  let box = null, view = { zoom: 1, left: 0, top: 0 }, texts = new Map(), finishMotion = () => {};

  function fit() {
    const [x, y, width, height] = box;
    const shown = [x + view.left * width, y + view.top * height, width / view.zoom, height / view.zoom];
    svg.setAttribute("viewBox", shown.join(" "));
    const scale = svg.getBoundingClientRect().width / shown[2];
    if (scale && isPicture) placeLabels(texts.values(), shown, scale);
    else if (scale) heighten([...texts.values()], scale);
  }
  function frame({ [role]: given }) {
    svg.style.display = given ? "" : "none";
    if (!given) return;
    const [x, y, width, height] = given;
    box = isPicture ? [x, y - CAPTION_ROOM, width, height + 2 * CAPTION_ROOM] : [x, y, width, tallest];
    // A picture never outgrows the window, which a phone on its side would make it do.
    Object.assign(svg.style, { flex: `${box[2]} 1 0`, maxWidth: isPicture ? `${85 * box[2] / box[3]}vh` : "" });
    svg.setAttribute("viewBox", box.join(" "));
  }
  function draw(step) {
    const numbers = film.steps[step].filter(isMine);
    svg.innerHTML = numbers.map((number) => film.parts[number]).join("");
    const nodes = [...svg.children].map((node, k) => [numbers[k], node]).filter(([, node]) => node.matches("text"));
    texts = new Map(nodes.map(([number, node]) => [number, lettered(node, film.airports[number])]));
    if (box) fit();
  }
  // Each text moves with the size and place that it has in the step before or the step after.
  function move(step, { tracks, length }, manner) {
    const before = texts;
    draw(step);
    const markup = (number) => (texts.get(number) ?? before.get(number))?.node.outerHTML ?? film.parts[number];
    const mine = tracks.filter((track) => isMine(track.part ?? track)).map((track) => ({ ...track, element: markup(track.part ?? track) }));
    finishMotion = playMotion(svg, { tracks: mine, length }, { ...manner, ended: () => draw(step) });
  }
  const zoomBy = isPicture ? pinchable(svg, (changed) => { view = changed; finishMotion(); if (box) fit(); zoomed(); }) : null;
  return { role, svg, frame, draw, move, zoomBy, finish: () => finishMotion() };
}

function stackedPage(byId, film) {
  const isZoomed = () => blocks.some(({ svg }) => svg.matches(".zoomed"));
  const showZoom = () => byId("zoom").setAttribute("aria-pressed", isZoomed());
  const roles = Object.keys(BLOCK_NAMES).filter((role) => film.stacks.some(({ boxes }) => boxes[role]));
  const blocks = roles.map((role) => stackedBlock(role, film, showZoom));
  for (const { role, svg } of blocks) byId(["panels", "inset"].includes(role) ? "side" : "pictures").append(svg);

  const keyAt = (step) => film.stacks[step].key.map((number) => film.parts[number]).join("");
  const longest = (texts, length) => texts.reduce((best, text) => (length(text) > length(best) ? text : best));
  const keyLength = (key) => key.replace(/<svg.*?<\/svg>/g, "....").length;
  byId("fullest-key").innerHTML = longest(film.steps.map((_, step) => keyAt(step)), keyLength);
  byId("longest-sentence").textContent = longest(film.sentences, (sentence) => sentence.length);
  byId("zoom").onclick = () => {
    if (isZoomed()) blocks.forEach(({ zoomBy }) => zoomBy?.(0));
    else blocks.find(({ role }) => role === "picture").zoomBy(2);
  };
  showZoom();

  // Every block has its size before any is lettered.
  function frame(step) {
    byId("key").innerHTML = keyAt(step);
    blocks.forEach((block) => block.frame(film.stacks[step].boxes));
  }
  return {
    draw(step) {
      frame(step);
      blocks.forEach((block) => block.draw(step));
    },
    move(step, motion, manner) {
      frame(step);
      blocks.forEach((block) => block.move(step, motion, manner));
      return () => blocks.forEach((block) => block.finish());
    },
    close: () => blocks.forEach(({ svg }) => svg.remove()),
  };
}
