"""Stock Firefox, driven through Marionette. Playwright needs a build of its own, or commands that the ESR lacks."""

import contextlib
import tempfile

from marionette_driver.marionette import Marionette

from tests.support.places import need_program


@contextlib.contextmanager
def firefox():
    path = need_program("firefox-esr", "firefox")
    with tempfile.TemporaryDirectory() as folder:
        browser = Marionette(bin=path, app="fxdesktop", port=0, headless=True, workspace=folder, gecko_log=folder)
        try:
            browser.start_session({"strictFileInteractability": False})  # The input behind "Choose a file" is hidden.
            browser.set_window_rect(width=1400, height=1000)
            yield browser
        finally:
            browser.cleanup()
