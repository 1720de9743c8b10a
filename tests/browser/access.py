"""Checks that a page suits a phone, a finger and a screen reader. Each returns what is wrong, so a test expects [].

`where` is a page or a locator. Shadow roots are searched too.
"""

import os
from contextlib import contextmanager
from pathlib import Path

from tests.browser.conftest import require

PHONE = {"width": 390, "height": 844}
TABLET = {"width": 820, "height": 1180}
LEAST_TEXT = 11
FINGER = 44
CONTROLS = "button, select, textarea, summary, input, a[href], [role=slider], [role=button]"

HELPERS = """
    const inside = node => [...node.children, ...(node.shadowRoot?.children ?? [])]
        .flatMap(child => [child, ...inside(child)]);
    const isSeen = node => {
        const box = node.getBoundingClientRect();
        return box.width > 1 && box.height > 1
            && node.checkVisibility({visibilityProperty: true, opacityProperty: true});
    };
    const words = node => (node.ariaLabel || node.textContent.trim() || node.title || "").slice(0, 40);
    const named = node => `<${node.localName} class="${node.getAttribute("class") ?? ""}"> ${words(node)}`;
    const seen = [root, ...inside(root)].filter(isSeen);
"""
SIDEWAYS = """
    const overflow = node => getComputedStyle(node).overflowX;
    const scrolls = node => node === document.documentElement || ["auto", "scroll"].includes(overflow(node));
    const around = node => node ? [node, ...around(node.parentElement)] : [];
    return [...around(root.parentElement), ...seen]
        .filter(node => scrolls(node) && node.scrollWidth > node.clientWidth + 1 && !(allowed && node.matches(allowed)))
        .map(node => `${node.scrollWidth} px in ${node.clientWidth}: ${named(node)}`)
        .concat(innerWidth > screen.width + 1 ? [`The page is ${innerWidth} px wide`] : []);
"""
SMALL_TEXT = """
    const hasText = node => [...node.childNodes].some(child => child.nodeType === Node.TEXT_NODE && child.data.trim());
    const size = node => {
        const matrix = node.getScreenCTM?.();
        return parseFloat(getComputedStyle(node).fontSize) * (matrix ? Math.hypot(matrix.c, matrix.d) : 1);
    };
    const isScript = node => node.closest("sub, sup, msub, msup, msubsup, mfrac, mroot, munder, mover, munderover");
    return seen.filter(node => hasText(node) && !isScript(node) && size(node) < least - 0.05)
        .map(node => `${size(node).toFixed(1)} px: ${named(node)}`);
"""
SMALL_TARGETS = """
    const isInProse = node => node.matches("a") && getComputedStyle(node).display === "inline";
    const reach = node => {
        const box = (node.closest("label") ?? node).getBoundingClientRect(), halo = getComputedStyle(node, "::before");
        const grown = side => halo.position === "absolute" ? parseFloat(halo[side]) || 0 : 0;
        return [Math.max(box.width, grown("width")), Math.max(box.height, grown("height"))].map(Math.round);
    };
    return seen.filter(node => node.matches(controls) && !isInProse(node) && Math.min(...reach(node)) < least)
        .map(node => `${reach(node).join(" × ")} px: ${named(node)}`);
"""
AXE = """async root => {
    // JupyterLab's body has no height. axe would take all in it for clipped, and check no contrast.
    if (!document.body.offsetHeight) document.body.style.height = "100vh";
    const { violations } = await axe.run(root === document.documentElement ? document : root);
    const fault = (rule, node) => `${rule.id}: ${node.html.slice(0, 160)} ${node.any[0]?.message ?? ""}`;
    return violations.flatMap(rule => rule.nodes.map(node => fault(rule, node)));
}"""


def sideways(where, allowed=""):
    """What scrolls sideways, in it or around it. `allowed` selects what may, such as a listing of code."""
    return _check(where, SIDEWAYS, allowed=allowed)


def small_text(where, least=LEAST_TEXT):
    """Text that is smaller on the screen, in SVG too. Indices and exponents may be."""
    return _check(where, SMALL_TEXT, least=least)


def small_targets(where, least=FINGER):
    """Controls that are narrower or lower. A link within a sentence may be."""
    return _check(where, SMALL_TARGETS, least=least, controls=CONTROLS)


def phone_faults(where, allowed=""):
    return [*sideways(where, allowed), *small_text(where), *small_targets(where)]


def axe_script():
    """The text of axe-core. Without it, the test is skipped."""
    path = os.environ.get("FLYCHEAP_AXE")
    if not path:
        require("axe-core was not given: run `npm pack axe-core`, unpack it, and set FLYCHEAP_AXE to axe.min.js")
    return Path(path).read_text(encoding="utf-8")


def axe_violations(where):
    root = _root(where)
    if not root.page.evaluate("Boolean(window.axe)"):
        # Evaluated and not added as a tag, which a page's security policy may forbid.
        root.page.evaluate(f"() => {{ const define = undefined; {axe_script()} }}")
    return root.evaluate(AXE)


def touch_screen(browser, size=PHONE):
    """A browser context with a finger for its pointer. Use it in `with`."""
    return browser.new_context(viewport=size, has_touch=True, is_mobile=True)


def hold_in_hand(page, size=PHONE):
    """Give a page that is open already a small screen, and a finger for its pointer."""
    fingers = Fingers(page)
    fingers.session.send("Emulation.setTouchEmulationEnabled", {"enabled": True, "maxTouchPoints": 5})
    page.set_viewport_size(size)
    return fingers


class Fingers:
    """Touches that the browser treats as a screen's: it scrolls with them, and may cancel them."""

    def __init__(self, page):
        self.page = page
        self.session = page.context.new_cdp_session(page)

    @contextmanager
    def down(self, *points):
        self._send("touchStart", points)
        yield
        self._send("touchEnd", [])

    def move(self, *paths, steps=8):
        """Each path is a start and an end, for one finger."""
        with self.down(*(start for start, _ in paths)):
            for k in [*range(1, steps + 1), steps, steps, steps]:  # Resting at the end, so that nothing is flung.
                share = k / steps
                self._send("touchMove", [(x + share * (u - x), y + share * (v - y)) for (x, y), (u, v) in paths])

    def drag(self, start, end):
        self.move((start, end))

    def pinch(self, centre, before, after):
        """Two fingers go from one distance apart to another."""
        x, y = centre
        self.move(
            *(((x + way * before, y + way * before), (x + way * after, y + way * after)) for way in (-0.35, 0.35))
        )

    def tap(self, point):
        with self.down(point):
            pass

    def _send(self, kind, points):
        touches = [{"x": x, "y": y, "id": k} for k, (x, y) in enumerate(points)]
        self.session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": touches})
        self.page.evaluate("new Promise(requestAnimationFrame)")


def _root(where):
    return where.locator("html") if hasattr(where, "goto") else where


def _check(where, script, **values):
    return _root(where).evaluate(f"(root, {{{', '.join(values)}}}) => {{{HELPERS}{script}}}", values)
