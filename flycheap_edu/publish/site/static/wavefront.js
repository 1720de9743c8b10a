// The front page's animation, which runs on from one motion to the next. It follows drawing/motion.js in one file.

const REST_AT_THE_END = 2500;

async function spread(packed, opening) {
  const { parts, steps, motions } = await unpack(packed);
  const picture = document.querySelector("#wavefront > svg"), button = document.querySelector("#wavefront button");
  let step = opening, isWanted = !prefersStillness(), isInSight = false, timer = null, finishMotion = () => {};

  picture.ariaLabel = picture.querySelector("title").textContent;

  function arrive() {
    picture.innerHTML = steps[step].map((number) => parts[number]).join("");
    timer = setTimeout(advance, step === steps.length - 1 ? REST_AT_THE_END : 0);
  }
  function advance() {
    step = (step + 1) % steps.length;
    if (!motions[step]) return arrive();
    const tracks = motions[step].tracks.map((track) => ({ ...track, element: parts[track.part ?? track] }));
    finishMotion = playMotion(picture, { tracks, length: motions[step].length }, { ended: arrive });
  }
  function playOrPause() {
    finishMotion();
    clearTimeout(timer);
    button.textContent = isWanted ? "Pause" : "Play";
    if (isWanted && isInSight) advance();
  }

  button.hidden = false;
  button.onclick = () => { isWanted = !isWanted; playOrPause(); };
  new IntersectionObserver((changes) => { isInSight = changes.at(-1).isIntersecting; playOrPause(); }).observe(picture);
}
