// The controls in the bar. It follows theme.js.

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
