"""Runs a script in a page of ours, in headless Chromium."""
import html
import json
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
         "--disable-background-networking", "--disable-component-update", "--window-size=1500,900"]

BEFORE = "<script>const errors = []; onerror = message => errors.push(message);</script>"
AFTER = """<script>
  const answer = document.createElement('output');
  try { answer.textContent = JSON.stringify({ result: (() => { %s })(), errors }); }
  catch (error) { answer.textContent = JSON.stringify({ errors: [...errors, error.stack] }); }
  document.body.append(answer);
</script>"""


def evaluate(page, script):
    """What the body of a function returns, run after the page's own script, which must not fail."""
    browser = shutil.which("chromium") or shutil.which("chromium-browser")
    assert browser, "Chromium is not installed"
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        copy = Path(folder) / "page.html"
        text = page.read_text(encoding="utf-8").replace("<title>", BEFORE + "<title>", 1)
        copy.write_text(text + AFTER % script.replace("</", "<\\/"), encoding="utf-8")
        as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
        # The sanitizers' runtime, which the other tests may preload, is not for the browser.
        environment = {name: value for name, value in os.environ.items() if name != "LD_PRELOAD"}
        done = subprocess.run([browser, *FLAGS, *as_root, f"--user-data-dir={folder}/profile",
                               "--dump-dom", copy.as_uri()],
                              capture_output=True, text=True, timeout=300, env=environment)
    found = re.search(r"<output>(.*)</output>", done.stdout, re.S)
    assert found, done.stderr
    answer = json.loads(html.unescape(found.group(1)))
    assert not answer["errors"], answer["errors"]
    return answer["result"]
