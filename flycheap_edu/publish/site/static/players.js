// Puts a player in each figure that the reader nears. It follows the exported player's script, in one file.

const players = new Map();

function framesAt(address) {
  return new Promise((receive, fail) => {
    const script = Object.assign(document.createElement("script"), { src: address, receive, onerror: fail });
    document.head.append(script);
  }).then(unpack);
}

function offerRetry(place) {
  const retry = Object.assign(document.createElement("button"), { className: "button plain", textContent: "Try again" });
  retry.onclick = () => openPlayer(place);
  place.replaceChildren("This figure did not load. Check your connection.", retry);
}

async function openPlayer(place) {
  place.replaceChildren("Loading the figure…");
  const film = await framesAt(place.dataset.frames).catch(() => null);
  if (!film) return offerRetry(place);
  place.replaceChildren();
  place.classList.add("loaded");
  const root = place.attachShadow({ mode: "open" });
  root.innerHTML = PLAYER_MARKUP;
  const player = stepPlayer(root);
  player.load(film);
  player.go(Number(place.dataset.opening));
  if (film.steps.length === 1) return;
  players.set(place, player);
  // Page Down and the like stay the page's, for a reader who has clicked on a figure still wants to scroll.
  onKeys(["ArrowLeft", "ArrowRight", "Home", "End", " "], (key) => player.keys[key](), place);
}

// As in a notebook, the arrow keys go to the figure under the pointer.
addEventListener("keydown", (event) => {
  const player = players.get(document.querySelector("[data-frames]:hover"));
  const isTaken = event.defaultPrevented || event.composedPath()[0].matches("input");
  if (!player || isTaken || event.ctrlKey || event.altKey || event.metaKey) return;
  if (event.key === "ArrowLeft" || event.key === "ArrowRight") player.keys[event.key]();
});

const waiting = new Set(document.querySelectorAll("[data-frames]"));
const nearness = new IntersectionObserver((changes) => {
  for (const { target, isIntersecting } of changes) {
    if (isIntersecting && waiting.delete(target)) openPlayer(target);
    if (!isIntersecting) players.get(target)?.pause();
  }
}, { rootMargin: "800px 0px" });
waiting.forEach((place) => nearness.observe(place));
