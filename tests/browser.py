"""Real JupyterLab in real Chromium, on loopback. The slider benchmark uses this too."""

import json
import os
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace

import nbformat

CHROMIUM = next(filter(None, map(shutil.which, ["chromium", "chromium-browser"])), None)
QUIET = ["gpu", "quic", "background-networking", "component-update", "sync"]
PATIENCE = 120  # seconds
PANEL = "window.jupyterapp?.shell.currentWidget"


def require():
    """Skip a test, or a whole file of them, that cannot run without Chromium."""
    import pytest

    if not CHROMIUM:
        if os.environ.get("CI"):
            raise RuntimeError("CI must run the browser tests, but there is no chromium on PATH.")
        pytest.skip("There is no chromium on PATH.", allow_module_level=True)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextmanager
def page(width=1280, height=900, **options):
    from playwright.sync_api import sync_playwright

    flags = ["--no-first-run", *(f"--disable-{name}" for name in QUIET)]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=flags)
        opened = browser.new_page(viewport={"width": width, "height": height}, **options)
        opened.set_default_timeout(PATIENCE * 1000)
        try:
            yield opened
        finally:
            browser.close()


@contextmanager
def lab(folder, settings=None):
    """Start `bate-astro lab` on a copy of the course in `folder`, with settings of its own."""
    usual = {
        "notebook-extension/tracker": {"windowingMode": "none"},
        "apputils-extension/notification": {"fetchNews": "false"},  # it would cover the controls
    }
    for plugin, values in (usual | (settings or {})).items():
        file = folder / f"settings/@jupyterlab/{plugin}.jupyterlab-settings"
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(values))
    places = {
        "JUPYTERLAB_SETTINGS_DIR": "settings",
        "JUPYTERLAB_WORKSPACES_DIR": "workspaces",
        "JUPYTER_RUNTIME_DIR": "runtime",
        "JUPYTER_CONFIG_DIR": "config",
        "JUPYTER_DATA_DIR": "data",
    }
    port = free_port()
    options = ["--no-browser", "--port", str(port), "--LabApp.expose_app_in_browser=True"]
    options += ["--LabApp.news_url=", "--LabApp.extension_manager=readonly"]
    options += ["--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]
    with (folder / "log").open("w") as log:
        server = subprocess.Popen(
            [sys.executable, "-m", "bate_astro", "lab", folder / "course", *options],
            env=os.environ | {name: str(folder / place) for name, place in places.items()},
            stdout=log,
            stderr=log,
        )
    try:
        deadline = time.monotonic() + PATIENCE
        while not listening(port):  # Jupyter logs "is running" before it opens the port
            starting = server.poll() is None and time.monotonic() < deadline
            assert starting, (folder / "log").read_text()
            time.sleep(0.2)
        yield SimpleNamespace(
            **json.loads(next(folder.glob("runtime/jpserver-*.json")).read_text())
        )
    finally:
        server.terminate()
        server.wait(PATIENCE)


def open_notebook(tab, server, notebook):
    """Open a notebook, and wait until its kernel is ready."""
    tab.goto(f"{server.url}lab/tree/{notebook}?reset&token={server.token}")
    tab.wait_for_function(f"{PANEL}?.sessionContext?.session?.kernel?.status === 'idle'")


def run_all(tab, server, notebook):
    """Open a notebook, run every cell, and wait until the kernel has finished."""
    open_notebook(tab, server, notebook)
    assert tab.evaluate("window.jupyterapp.commands.execute('notebook:run-all-cells')")


def write_notebook(server, name, *sources):
    """Put a notebook of these code cells in the server's folder."""
    cells = [nbformat.v4.new_code_cell(source) for source in sources]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    notebook = nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel})
    nbformat.write(notebook, Path(server.root_dir, name))
    return name


def centre(element):
    """The middle of an element, in the page's pixels."""
    box = element.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
