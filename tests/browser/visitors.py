"""The few things that a visitor does, in Chromium or in Firefox. Playwright cannot drive an ordinary Firefox."""

import importlib.util
import shutil
import tempfile
import time
from contextlib import contextmanager

from tests.browser.jupyter import VIEWPORT
from tests.server import PATIENCE, free_port

MIDDLE = """selector => {
    const target = document.querySelector(selector);
    target.scrollIntoView({block: "center"});
    const { x, y, width, height } = target.getBoundingClientRect();
    return [Math.round(x + width / 2), Math.round(y + height / 2)];
}"""


class Visitor:
    def wait_until(self, function, argument=None):
        deadline = time.monotonic() + PATIENCE
        while not self.evaluate(function, argument):
            assert time.monotonic() < deadline, f"Never true of {argument}: {function}"
            time.sleep(0.1)

    def click(self, selector):
        self.click_at(*self.evaluate(MIDDLE, selector))


class InChromium(Visitor):
    def __init__(self, page):
        self.open = page.goto
        self.evaluate = page.evaluate
        self.click_at = page.mouse.click
        self.press = page.keyboard.press


class InFirefox(Visitor):
    def __init__(self, driver):
        self._driver = driver
        self.open = driver.navigate

    def evaluate(self, function, argument=None):
        return self._driver.execute_script(f"return ({function})(arguments[0])", [argument], sandbox=None)

    def click_at(self, x, y):
        mouse = self._driver.actions.sequence("pointer", "mouse", {"pointerType": "mouse"})
        mouse.pointer_move(x, y).click().perform()

    def press(self, key):
        from marionette_driver.keys import Keys

        code = {"ArrowRight": Keys.ARROW_RIGHT, "Enter": Keys.RETURN}.get(key, key)
        self._driver.actions.sequence("key", "keyboard").key_down(code).key_up(code).perform()


def find_firefox():
    return shutil.which("firefox-esr") or shutil.which("firefox")


def why_not_installed(package):
    return None if importlib.util.find_spec(package) else f"{package} is not installed: pip install {package}"


def why_no_firefox():
    return why_not_installed("marionette_driver") if find_firefox() else "Firefox was not found: put it on PATH"


@contextmanager
def running_firefox():
    from marionette_driver.marionette import Marionette

    with tempfile.TemporaryDirectory(prefix="flycheap-") as home:
        driver = Marionette(
            bin=find_firefox(), port=free_port(), headless=True, workspace=home, gecko_log=f"{home}/firefox.log"
        )
        try:
            driver.start_session()
            driver.timeout.script = PATIENCE
            driver.set_window_rect(**VIEWPORT)
            yield InFirefox(driver)
        finally:
            driver.cleanup()
