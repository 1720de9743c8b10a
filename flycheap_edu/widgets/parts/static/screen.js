// A lecture's screen: the slide's text and number, an overview, a pointer, and a second window for the presenter.
// This file follows drawing/slides.js in one script.

const IDLE = 120;  // Milliseconds of quiet before the kernel is asked to work ahead.
const fillsThePage = () => Boolean(document.body.dataset.voila);

// Where a slide's type would be too small to read, its text and its figure follow each other down the page instead.
function isCramped(lecture) {
  const isHeld = matchMedia("(pointer: coarse)").matches;
  return lecture.offsetWidth < (isHeld ? 900 : 640) || (isHeld && innerHeight < 600);
}

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function overviewSheet(model, tell, close) {
  const [current] = model.get("place"), outline = model.get("outline");
  const items = outline.map(([title, isOptional], page) => {
    const button = element("button", { innerHTML: `<b>${page + 1}</b> ${title}`, className: isOptional ? "fc-optional" : "" });
    if (page === current) button.setAttribute("aria-current", "page");
    button.onclick = () => { close(); tell("go", [page]); };
    return element("li", {}, button);
  });
  const short = element("input", { type: "checkbox", checked: model.get("short"), onchange: () => tell("short", short.checked) });
  const choice = element("label", {}, short, " Take the short path: pass over the dashed slides");
  const sheet = element("nav", { className: "fc-overview-sheet", ariaLabel: "Slides" }, element("ol", {}, ...items));
  if (outline.some(([, isOptional]) => isOptional)) sheet.prepend(choice);
  return sheet;
}

// Returns a function that brings the window up to date, or null if the browser would not open one.
function presenterWindow(model, tell, signal) {
  const other = window.open("", "flycheap-presenter", "width=1100,height=620");
  if (!other) return null;
  const styles = [...document.querySelectorAll("style")].filter((style) => style.textContent.includes("--fc-"));
  other.document.title = "Presenter's notes";
  other.document.head.append(...styles.map((style) => style.cloneNode(true)));
  const { body } = other.document;
  body.className = "fc-presenter";
  body.dataset.jpThemeLight = document.body.dataset.jpThemeLight;
  body.innerHTML = `<header><b></b><output id="elapsed"></output><button>Restart</button><output id="clock"></output></header>
    <article></article><aside>Next<div class="fc-next"></div></aside>`;
  const part = (selector) => body.querySelector(selector);
  let began = Number(sessionStorage.flycheapBegan ??= Date.now());
  const tick = () => {
    const seconds = Math.floor((Date.now() - began) / 1000);
    part("#elapsed").value = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
    part("#clock").value = new Date().toLocaleTimeString([], { hour: "2-digit", minute: "2-digit" });
  };
  part("button").onclick = ({ target }) => { sessionStorage.flycheapBegan = began = Date.now(); target.blur(); tick(); };
  const timer = other.setInterval(tick, 1000);
  signal.addEventListener("abort", () => other.clearInterval(timer));
  other.onkeydown = (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || !/^(Page|Arrow|[., bnp]$)/.test(event.key)) return;
    event.preventDefault();
    tell("key", event.key);
  };
  tick();
  return () => {
    if (other.closed) return;
    const [page] = model.get("place"), outline = model.get("outline");
    part("header b").innerHTML = `${page + 1} / ${outline.length} · ${outline[page][0]}`;
    part("article").innerHTML = model.get("notes") || "No notes.";
    part(".fc-next").innerHTML = model.get("upcoming");
    fitSlide(part(".fc-slide"));
  };
}

function render({ model, el }) {
  const detached = new AbortController(), { signal } = detached;
  const tell = (event, value) => model.send({ event, value });
  const root = () => el.closest(".fc-lecture");
  const stage = element("div", { ariaLive: "polite" }), folio = element("div", { className: "fc-folio" });
  const laser = element("div", { className: "fc-laser", hidden: true });
  let overview = null, updatePresenter = null;

  const tools = {
    o() {
      overview?.remove();
      overview = overview ? null : root().appendChild(overviewSheet(model, tell, tools.o));
      (overview?.querySelector("[aria-current]") ?? root()).focus({ preventScroll: !overview });
    },
    s() {
      updatePresenter = presenterWindow(model, tell, signal);
      updatePresenter?.();
    },
    l() {
      root().append(laser);
      laser.hidden = !root().classList.toggle("fc-pointing");
    },
    f() { if (document.fullscreenElement) document.exitFullscreen(); else root().requestFullscreen(); },
  };
  const button = (text, title, onclick, className = "") => element("button", { textContent: text, title, ariaLabel: title, onclick, className });
  el.append(stage, folio, element("div", { className: "fc-tools-line" },
    button("‹", "Previous page (comma)", () => tell("key", ",")),
    button("›", "Next page (full stop)", () => tell("key", ".")),
    button("Back", "Back a line or a step (Page Up)", () => tell("key", "PageUp"), "fc-for-fingers"),
    button("Go on", "Go on a line or a step (Page Down)", () => tell("key", "PageDown"), "fc-for-fingers"),
    button("Overview", "Overview (O)", tools.o),
    button("Notes", "Notes, in a second window (S)", tools.s, "fc-for-presenters"),
    button("Pointer", "Pointer (L)", tools.l, "fc-for-presenters"),
    button("Full screen", "Full screen (F)", tools.f, "fc-for-presenters"),
  ));

  window.addEventListener("keydown", (event) => {
    const isOurs = fillsThePage() || root()?.contains(event.target);
    const isTyping = event.target.matches?.("input[type=text], textarea, select");
    const tool = event.key === "Escape" && overview ? tools.o : tools[event.key.toLowerCase()];
    if (!isOurs || isTyping || !tool || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    tool();
  }, { capture: true, signal });
  window.addEventListener("pointermove", ({ clientX, clientY }) => {
    const corner = root()?.getBoundingClientRect();
    if (corner) Object.assign(laser.style, { left: `${clientX - corner.left}px`, top: `${clientY - corner.top}px` });
  }, { signal });

  // The address holds the place, so a reload comes back to it.
  const asked = () => fillsThePage() && location.hash.match(/^#(\d+)(?:\.(\d+))?$/);
  const goWhereAsked = () => asked() && tell("go", [asked()[1] - 1, Number(asked()[2] ?? 0)]);
  window.addEventListener("hashchange", goWhereAsked, { signal });
  goWhereAsked();
  model.on("change:place", () => {
    const [page, revealed] = model.get("place");
    if (fillsThePage()) history.replaceState(null, "", `#${page + 1}${revealed ? `.${revealed}` : ""}`);
  });

  let pageOnShow = null;
  const show = () => {
    if (pageOnShow !== model.get("place")[0]) root()?.scrollTo(0, 0);
    [pageOnShow] = model.get("place");
    stage.innerHTML = model.get("slide");
    folio.textContent = `${model.get("place")[0] + 1} / ${model.get("outline").length}`;
    fitSlide(stage.firstElementChild);
    stage.querySelectorAll("img").forEach((image) => { image.onload = () => fitSlide(stage.firstElementChild); });
  };
  model.on("change:slide change:place", show);
  model.on("change:place change:notes change:upcoming", () => updatePresenter?.());
  const resized = new ResizeObserver(() => requestAnimationFrame(() => {
    if (root()?.offsetWidth) root().classList.toggle("fc-flowing", isCramped(root()));
    fitSlide(stage.firstElementChild);
  }));
  resized.observe(el);
  resized.observe(stage);
  show();

  // Each request waits for the last one's answer, and for the page to have drawn what that made.
  let timer = null;
  const askWhenIdle = () => {
    clearTimeout(timer);
    el.dataset.unready = model.get("unready");
    if (model.get("unready")) timer = setTimeout(() => tell("idle"), IDLE);
  };
  model.on("change:unready", askWhenIdle);
  askWhenIdle();
  return () => { detached.abort(); resized.disconnect(); clearTimeout(timer); };
}

export default { render };
