// Plays the tracks of motion.py in an SVG element. The widgets and the HTML player both use it.

const prefersStillness = () => matchMedia("(prefers-reduced-motion: reduce)").matches;

// The value `share` of the way along frames that are numbers, or lists of numbers with null for a gap.
function blend(frames, share) {
  const place = share * (frames.length - 1), first = Math.min(Math.floor(place), frames.length - 2);
  const mix = (a, b) => (a === null ? null : a + (place - first) * (b - a));
  const [before, after] = [frames[first], frames[first + 1]];
  return Array.isArray(before) ? before.map((value, i) => mix(value, after[i])) : mix(before, after);
}

function pathText(numbers) {
  let text = "", opens = true;
  for (let i = 0; i < numbers.length; i += 2) {
    const isGap = numbers[i] === null;
    if (!isGap) text += `${opens ? "M" : " "}${Math.round(numbers[i] * 10) / 10},${Math.round(numbers[i + 1] * 10) / 10}`;
    opens = isGap;
  }
  return text;
}

function swollen({ path, owner, centres, radii }, share) {
  const radius = blend(radii, share), numbers = path.slice();
  owner.forEach((disk, i) => {
    if (path[2 * i] === null) return;
    const [x, y] = [centres[2 * disk], centres[2 * disk + 1]];
    const [dx, dy] = [path[2 * i] - x, path[2 * i + 1] - y];
    const pull = Math.min(1, radius[disk] / Math.max(Math.sqrt(dx * dx + dy * dy), 1e-9));
    numbers[2 * i] = x + dx * pull;
    numbers[2 * i + 1] = y + dy * pull;
  });
  return numbers;
}

function pose(group, { opacity, shift, paths, swell }, share) {
  const eased = share * share * (3 - 2 * share);
  const reshape = (numbers) => group.querySelector("path").setAttribute("d", pathText(numbers));
  if (opacity) group.setAttribute("opacity", blend(opacity, eased));
  if (shift) group.setAttribute("transform", `translate(${blend(shift, eased)})`);
  if (swell) reshape(swollen(swell, eased));
  else if (paths?.length === 2) reshape(share > 0 ? blend(paths, eased) : []);
  else if (paths) reshape(paths[Math.round(eased * (paths.length - 1))]);
}

// Each track has its `element`, as text. Returns a function that ends the motion at once.
function playMotion(svg, { tracks, length }, { backwards = false, pace = 1, ended }) {
  svg.innerHTML = tracks.map(({ element }) => `<g>${element}</g>`).join("");
  const moving = tracks.map((track, i) => ({ track, group: svg.children[i], share: null })).filter(({ track }) => track.span);
  const show = (elapsed) => {
    const time = backwards ? length - elapsed : elapsed;
    for (const each of moving) {
      const [start, end] = each.track.span;
      const share = Math.min(Math.max((time - start) / (end - start), 0), 1);
      if (share !== each.share) pose(each.group, each.track, share);
      each.share = share;
    }
  };
  // The clock starts at the first frame, so a busy page delays the motion and does not skip its opening.
  let began = null, request = null;
  const finish = () => {
    if (request === null) return;
    cancelAnimationFrame(request);
    request = null;
    ended();
  };
  const frame = (now) => {
    began ??= now - 16;
    const elapsed = (now - began) * pace;
    if (elapsed >= length) return finish();
    show(elapsed);
    request = requestAnimationFrame(frame);
  };
  show(0);
  request = requestAnimationFrame(frame);
  return finish;
}
