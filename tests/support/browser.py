"""Headless Chromium and Firefox, which open a page of ours from disk and take real input.

Both have the same methods. Neither may look up a host, so they stay off the network."""
import base64
import json
import os
import socket
import subprocess
import tempfile
import time
from contextlib import closing
from pathlib import Path

DESK, PHONE, PHONE_ON_ITS_SIDE = (1280, 800), (375, 667), (740, 360)
PATIENCE_SECONDS = 300

# A script element, unlike a driver's own scripts, sees the page's constants in both browsers.
RUNNER = """
  const script = document.createElement('script');
  script.textContent = `try { document.answer = JSON.stringify({result: (() => { ${%s} })()}); }
                        catch (error) { document.answer = JSON.stringify({error: error.stack}); }`;
  document.answer = null;
  document.head.append(script);
  script.remove();
  return document.answer;"""


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        assert time.monotonic() < deadline, "the browser did not get there"
        time.sleep(0.05)


class Browser:
    def __init__(self):
        self.folder = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)

    def start(self, command, **streams):
        # The sanitizers' runtime, which the other tests may preload, is not for the browser.
        environment = {name: value for name, value in os.environ.items() if name != "LD_PRELOAD"}
        self.process = subprocess.Popen(command, env={**environment, "HOME": self.folder.name},
                                        stderr=subprocess.DEVNULL, **streams)

    def close(self):
        self.process.terminate()
        self.process.communicate()
        self.folder.cleanup()

    def run(self, script):
        """What the body of a function returns."""
        answer = json.loads(self.execute(RUNNER % json.dumps(script)))
        assert "error" not in answer, answer["error"]
        return answer.get("result")

    def open(self, page, size=DESK):
        self.visit("about:blank")
        self.resize(*size)
        self.visit(page.as_uri())


class Chromium(Browser):
    """Speaks the DevTools protocol over a pipe. Any error in the page's script fails the test."""

    FLAGS = ["--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking",
             "--disable-component-update", "--disable-sync", "--no-proxy-server",
             "--host-resolver-rules=MAP * ~NOTFOUND", "--disable-features=BackForwardCache",
             "--remote-debugging-pipe"]

    def __init__(self):
        super().__init__()
        as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
        self.start(["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null', "-", "chromium",
                    *self.FLAGS, *as_root, f"--user-data-dir={self.folder.name}", "about:blank"],
                   stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.unread, self.session, self.loads = b"", {}, 0
        target = self.send("Target.createTarget", url="about:blank")
        self.session = self.send("Target.attachToTarget", flatten=True, **target)
        self.send("Page.enable")
        self.send("Runtime.enable")

    def receive(self):
        while b"\0" not in self.unread:
            more = self.process.stdout.read1()
            assert more, "Chromium has ended"
            self.unread += more
        text, self.unread = self.unread.split(b"\0", 1)
        message = json.loads(text)
        assert "error" not in message and message.get("method") != "Runtime.exceptionThrown", text
        self.loads += message.get("method") == "Page.loadEventFired"
        return message

    def send(self, method, **parameters):
        message = {"id": 1, "method": method, "params": parameters, **self.session}
        self.process.stdin.write(json.dumps(message).encode() + b"\0")
        self.process.stdin.flush()
        while "id" not in (answer := self.receive()):
            pass
        return answer["result"]

    def load(self, method, **parameters):
        loads = self.loads
        self.send(method, **parameters)
        while self.loads == loads:
            self.receive()

    def execute(self, script):
        answer = self.send("Runtime.evaluate", expression=f"(() => {{{script}}})()")
        return answer["result"]["value"]

    def visit(self, address):
        self.load("Page.navigate", url=address)

    def back(self):
        past = self.send("Page.getNavigationHistory")
        self.load("Page.navigateToHistoryEntry",
                  entryId=past["entries"][past["currentIndex"] - 1]["id"])

    def resize(self, width, height):
        self.send("Emulation.setDeviceMetricsOverride", width=width, height=height,
                  deviceScaleFactor=1, mobile=min(width, height) < 500)

    def click(self, x, y):
        for kind in ("mousePressed", "mouseReleased"):
            self.send("Input.dispatchMouseEvent", type=kind, x=x, y=y, button="left", clickCount=1)

    def press_enter(self):
        for kind in ("keyDown", "keyUp"):
            self.send("Input.dispatchKeyEvent", type=kind, key="Enter", text="\r",
                      windowsVirtualKeyCode=13)

    def slide_fingers(self, starts, ends):
        for kind, points in ("touchStart", starts), ("touchMove", ends), ("touchEnd", []):
            self.send("Input.dispatchTouchEvent", type=kind, touchPoints=[
                {"id": finger, "x": x, "y": y} for finger, (x, y) in enumerate(points)])

    def screenshot(self):
        return base64.b64decode(self.send("Page.captureScreenshot")["data"])


class Firefox(Browser):
    """Speaks Marionette, on a port of this machine that Firefox chooses."""

    PREFERENCES = {"marionette.port": 0, "network.dns.disabled": True, "network.proxy.type": 0,
                   "network.trr.mode": 5, "network.connectivity-service.enabled": False,
                   "network.captive-portal-service.enabled": False, "fission.autostart": False,
                   "dom.ipc.processPrelaunch.enabled": False,
                   "browser.sessionhistory.max_total_viewers": 0}

    def __init__(self):
        super().__init__()
        profile = Path(self.folder.name)
        (profile / "user.js").write_text("".join(
            f'user_pref("{name}", {json.dumps(value)});\n'
            for name, value in self.PREFERENCES.items()))
        self.start(["firefox-esr", "--headless", "--marionette", "--no-remote",
                    "--profile", profile], stdout=subprocess.DEVNULL)
        port = profile / "MarionetteActivePort"
        wait_until(lambda: self.process.poll() is not None or port.exists() and port.read_text())
        assert self.process.poll() is None, "Firefox has ended"
        with socket.create_connection(("127.0.0.1", int(port.read_text())),
                                      PATIENCE_SECONDS) as connection:
            self.stream = connection.makefile("rwb")
        self.receive()
        self.send("NewSession")

    def close(self):
        self.stream.close()
        super().close()

    def receive(self):
        length = b""
        while (digit := self.stream.read(1)).isdigit():
            length += digit
        return json.loads(self.stream.read(int(length)))

    def send(self, command, **parameters):
        message = json.dumps([0, 1, f"WebDriver:{command}", parameters]).encode()
        self.stream.write(b"%d:%s" % (len(message), message))
        self.stream.flush()
        _, _, error, result = self.receive()
        assert not error, error
        return result

    def execute(self, script):
        return self.send("ExecuteScript", script=script, args=[])["value"]

    def visit(self, address):
        self.send("Navigate", url=address)

    def back(self):
        self.send("Back")

    def resize(self, width, height):
        """Firefox makes no window narrower than about 500 pixels."""
        frame = self.execute("return [outerWidth - innerWidth, outerHeight - innerHeight];")
        self.send("SetWindowRect", width=width + frame[0], height=height + frame[1])

    def move_pointers(self, kind, starts, ends):
        def move(x, y):
            return {"type": "pointerMove", "x": round(x), "y": round(y), "duration": 0}
        self.send("PerformActions", actions=[
            {"type": "pointer", "id": f"{kind}{number}", "parameters": {"pointerType": kind},
             "actions": [move(*start), {"type": "pointerDown", "button": 0}, move(*end),
                         {"type": "pointerUp", "button": 0}]}
            for number, (start, end) in enumerate(zip(starts, ends))])

    def click(self, x, y):
        self.move_pointers("mouse", [(x, y)], [(x, y)])

    def press_enter(self):
        keys = [{"type": kind, "value": "\ue007"} for kind in ("keyDown", "keyUp")]
        self.send("PerformActions", actions=[{"type": "key", "id": "keys", "actions": keys}])

    def slide_fingers(self, starts, ends):
        self.move_pointers("touch", starts, ends)

    def screenshot(self):
        return base64.b64decode(self.send("TakeScreenshot", full=False)["value"])


def evaluate(page, script):
    """What the body of a function returns, in a Chromium of its own."""
    with closing(Chromium()) as browser:
        browser.open(page)
        return browser.run(script)
