// Shrinks a slide's title and text until they fit. Text that is still too long at half its size scrolls.
function fitSlide(slide) {
  for (const part of slide?.querySelectorAll(".fc-title, .fc-prose") ?? []) {
    part.style.fontSize = "";
    const usual = parseFloat(getComputedStyle(part).fontSize);
    const overflows = () => part.scrollHeight > part.clientHeight + 2 || part.scrollWidth > part.clientWidth + 2;
    for (let share = 0.95; share >= 0.5 && overflows(); share -= 0.05) part.style.fontSize = `${usual * share}px`;
  }
}
