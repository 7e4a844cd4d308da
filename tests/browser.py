"""Drives headless Chromium through the DevTools protocol, on a pair of pipes."""

import json
import os
import subprocess

KEY_CODES = {"Enter": 13, "Escape": 27, "Tab": 9, "ArrowDown": 40, "/": 191}


class Browser:
    def __init__(self, profile):
        # Chromium reads descriptor 3 and writes descriptor 4. No host name resolves.
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec timeout 120 "$@" 3<&0 4>&1 >/dev/null 2>&1 </dev/null', "sh",
             "chromium", "--headless", "--no-sandbox", "--disable-gpu", "--remote-debugging-pipe",
             "--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND",
             f"--user-data-dir={profile}", "about:blank"],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.received = b""
        self.count = 0
        self.events = []
        self.session = {}
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)
        for domain in ("Page", "Runtime", "Log"):
            self.call(f"{domain}.enable")
        self.call("Emulation.setFocusEmulationEnabled", enabled=True)
        self.resize(1280, 800)

    def close(self):
        self.process.stdin.write(b'{"id": 0, "method": "Browser.close"}\0')
        self.process.communicate()

    def receive(self):
        while b"\0" not in self.received:
            more = os.read(self.process.stdout.fileno(), 1 << 16)
            assert more, "Chromium has ended"
            self.received += more
        message, self.received = self.received.split(b"\0", 1)
        return json.loads(message)

    def call(self, method, **parameters):
        self.count += 1
        request = {"id": self.count, "method": method, "params": parameters, **self.session}
        self.process.stdin.write(json.dumps(request).encode() + b"\0")
        self.process.stdin.flush()
        while (message := self.receive()).get("id") != self.count:
            self.events.append(message)
        return message.get("result")

    def evaluate(self, expression):
        """Returns None if it throws, or if the page goes away meanwhile."""
        answer = self.call("Runtime.evaluate", expression=expression, returnByValue=True,
                           awaitPromise=True)
        return answer and answer["result"].get("value")

    def wait_for(self, expression):
        """Returns the expression's value once it is true."""
        for _ in range(600):
            if value := self.evaluate(f"document.readyState == 'complete' && ({expression})"):
                return value
            self.evaluate("new Promise(requestAnimationFrame)")
        raise AssertionError(f"{expression} never came true at {self.evaluate('location.href')}")

    def open(self, address):
        self.call("Page.navigate", url=address)
        self.wait_for(f"location.href == {json.dumps(address)}")

    def resize(self, width, height):
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=height,
                  deviceScaleFactor=1, mobile=False)

    def prefer(self, scheme):
        self.call("Emulation.setEmulatedMedia",
                  features=[{"name": "prefers-color-scheme", "value": scheme}])

    def text(self, selector):
        """What the first visible element shows, once there is one."""
        return self.wait_for(f"{self.visible(selector)}.innerText")

    def visible(self, selector, text=""):
        return (f"[...document.querySelectorAll({json.dumps(selector)})].find("
                f"e => e.checkVisibility() && e.textContent.includes({json.dumps(text)}))")

    def hover(self, selector, text=""):
        place = self.wait_for(f"""(e => {{
            e.scrollIntoView({{block: 'nearest'}});
            const box = e.getClientRects()[0];
            return {{x: box.x + box.width / 2, y: box.y + box.height / 2}};
        }})({self.visible(selector, text)})""")
        self.call("Input.dispatchMouseEvent", type="mouseMoved", **place)
        return place

    def click(self, selector, text=""):
        place = self.hover(selector, text)
        for action in ("mousePressed", "mouseReleased"):
            self.call("Input.dispatchMouseEvent", type=action, button="left", clickCount=1, **place)

    def press(self, key):
        for action in ("keyDown", "keyUp"):
            self.call("Input.dispatchKeyEvent", type=action, key=key,
                      windowsVirtualKeyCode=KEY_CODES[key])

    def type(self, text):
        self.call("Input.insertText", text=text)

    def errors(self):
        return [event["params"] for event in self.events if event.get("method") in (
            "Runtime.exceptionThrown", "Log.entryAdded", "Page.javascriptDialogOpening")]
