// The controls in the bar, and what is too wide for a phone. It follows theme.js.

const themeButton = document.getElementById("theme");
const showTheme = () => themeButton.setAttribute("aria-pressed", isDark());
themeButton.onclick = () => chooseTheme(!isDark());
new MutationObserver(showTheme).observe(document.body, { attributeFilter: ["data-jp-theme-light"] });
showTheme();

const contents = document.querySelector(".contents");
addEventListener("pointerdown", (event) => { if (!contents.contains(event.target)) contents.open = false; });
addEventListener("pagehide", () => { contents.open = false; });
contents.addEventListener("keydown", (event) => {
  if (event.key !== "Escape") return;
  contents.open = false;
  contents.querySelector("summary").focus();
});

// A formula cannot wrap, nor can a table's longest words, so they shrink until they fit.
const LEAST_TYPE = 11.5;
function fitWideThings() {
  for (const node of document.querySelectorAll("article :is(table, math[display=block])")) {
    const sticksOut = () => node.scrollWidth > node.parentElement.clientWidth || node.scrollWidth > node.clientWidth + 1;
    node.style.fontSize = "";
    for (let size = parseFloat(getComputedStyle(node).fontSize); size >= LEAST_TYPE && sticksOut(); size -= 0.5) {
      node.style.fontSize = `${size}px`;
    }
  }
}
fitWideThings();
addEventListener("resize", fitWideThings);
addEventListener("toggle", fitWideThings, true);
