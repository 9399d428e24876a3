"""WebKitGTK, the engine of Safari as Linux has it, driven by Selenium under Xvfb."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest
from selenium import webdriver


@pytest.fixture(scope="session")
def display():
    with subprocess.Popen(["Xvfb", "-displayfd", "1", "-screen", "0", "800x1000x24"], stdout=subprocess.PIPE) as xvfb:
        yield f":{int(xvfb.stdout.readline())}"
        xvfb.terminate()


@pytest.fixture
def webkit(display, tmp_path):
    driver, browsers = shutil.which("WebKitWebDriver"), sorted(Path("/usr/lib").glob("*/webkit*/MiniBrowser"))
    assert driver and browsers, "Install Debian's webkit2gtk-driver"
    options = webdriver.WebKitGTKOptions()
    options.binary_location = str(browsers[0])
    options.add_argument("--automation")
    environment = {**os.environ, "DISPLAY": display, "HOME": str(tmp_path), "WEBKIT_DISABLE_COMPOSITING_MODE": "1"}
    browser = webdriver.WebKitGTK(options=options, service=webdriver.WebKitGTKService(driver, env=environment))
    browser.set_window_size(460, 900)
    yield browser
    browser.quit()
