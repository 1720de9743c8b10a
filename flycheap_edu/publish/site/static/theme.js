// Light or dark: as the reader chose, or else as their system is. It runs before anything is drawn.

const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
const isDark = () => document.body.dataset.jpThemeLight === "false";
const setDark = (dark) => { document.body.dataset.jpThemeLight = !dark; };

// A browser may refuse its storage, and then a choice lasts for one page.
function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}

function followTheme() {
  const chosen = withStorage((storage) => storage.getItem("flycheap-theme"));
  setDark(chosen ? chosen === "dark" : systemIsDark.matches);
}

// To choose what the system has is to follow it again.
function chooseTheme(dark) {
  setDark(dark);
  withStorage((storage) => {
    if (dark === systemIsDark.matches) storage.removeItem("flycheap-theme");
    else storage.setItem("flycheap-theme", dark ? "dark" : "light");
  });
}

followTheme();
systemIsDark.addEventListener("change", followTheme);
addEventListener("pageshow", followTheme);
