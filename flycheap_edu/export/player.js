// Works the picture and the controls of player.html. It follows drawing/motion.js in one script.

const byId = (id) => document.getElementById(id);

function stepPlayer() {
  const picture = byId("player").querySelector("svg");
  let film = null, last = 0, step = 0, timer = null, finishMotion = () => {};
  const clamp = (wanted) => Math.max(0, Math.min(Math.round(Number(wanted)) || 0, last));
  const loop = () => (byId("loop").checked ? ["from", "to"].map((id) => clamp(byId(id).value)).sort((a, b) => a - b) : null);

  function show(wanted, moving = false) {
    finishMotion();
    const before = step;
    step = clamp(wanted);
    const { parts, steps, motions, sentences, milliseconds } = film;
    const still = steps[step].map((number) => parts[number]).join(""), ended = () => { picture.innerHTML = still; };
    const motion = moving && Math.abs(step - before) === 1 && !prefersStillness() && motions[Math.max(step, before)];
    if (motion?.length) {
      const tracks = motion.tracks.map((track) => ({ ...track, element: parts[track.part ?? track] }));
      const pace = timer ? Math.max(1, motion.length / (0.8 * milliseconds)) : 1;
      finishMotion = playMotion(picture, { tracks, length: motion.length }, { backwards: step < before, pace, ended });
    } else {
      ended();
    }
    picture.setAttribute("aria-label", byId("sentence").textContent = sentences[step]);
    byId("scrubber").value = byId("counter").value = step;
    if (step === last && !loop()) pause();
  }
  function pause() {
    clearInterval(timer);
    timer = null;
    byId("play").textContent = "Play";
  }
  function go(wanted, moving = false) { pause(); show(wanted, moving); }
  function advance() {
    const [from, to] = loop() ?? [0, last];
    if (step < from || step >= to) show(from);
    else show(step + 1, true);
  }
  function toggle() {
    if (timer) return pause();
    timer = setInterval(advance, film.milliseconds);
    byId("play").textContent = "Pause";
    advance();
  }

  function load(given) {
    pause();
    finishMotion();
    film = given;
    last = film.steps.length - 1;
    picture.setAttribute("viewBox", `0 0 ${film.size.join(" ")}`);
    picture.setAttribute("font-family", film.font);
    byId("scrubber").max = byId("from").max = byId("to").max = byId("to").value = last;
    show(0);
  }

  const back = () => go(step - 1, true), next = () => go(step + 1, true);
  for (const [id, action] of Object.entries({ back, next, play: toggle })) {
    byId(id).onclick = (event) => { action(); if (event.detail) event.target.blur(); };
  }
  byId("loop").onchange = () => { byId("range").hidden = !loop(); };
  byId("scrubber").oninput = (event) => go(Number(event.target.value));
  addEventListener("keydown", () => finishMotion());
  const keys = { ArrowLeft: back, PageUp: back, ArrowRight: next, PageDown: next, Home: () => go(0), End: () => go(last), " ": toggle };
  return { load, go, pause, loop, keys, get step() { return step; } };
}

// Calls `press` with each key that is no shortcut, and that the control with the focus does not need.
function onKeys(wanted, press) {
  addEventListener("keydown", (event) => {
    if (event.target.matches("[type=number]")) return;
    if (!wanted.includes(event.key) || event.ctrlKey || event.altKey || event.metaKey) return;
    if (event.key === " " && event.target.matches("button, [type=checkbox]")) return;  // Space presses the button that has the focus.
    event.preventDefault();
    press(event.key);
  });
}
