"""lsp.py FILE NAME: prints the seconds to a first answer, and for a definition request (medians).

It asks for the definition of the first call of NAME in FILE, from the root of an indexed tree.
"""

import json
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import Any


def send(server: "subprocess.Popen[bytes]", method: str, parameters: Any, **more: int) -> None:
    assert server.stdin
    body = json.dumps({"jsonrpc": "2.0", "method": method, "params": parameters, **more})
    server.stdin.write(f"Content-Length: {len(body)}\r\n\r\n{body}".encode())
    server.stdin.flush()


def call(server: "subprocess.Popen[bytes]", method: str, parameters: Any) -> Any:
    assert server.stdout
    send(server, method, parameters, id=1)
    while True:
        length = int(server.stdout.readline().split(b":")[1])
        message = json.loads(server.stdout.read(2 + length))
        if "id" in message:
            return message["result"]


def time_session(path: Path, name: str) -> list[float]:
    """The time of each answer; the first counts from the start of the server."""
    text = path.read_text()
    before = text[:text.index(f" {name}(") + 1].split("\n")
    document = {"uri": path.as_uri(), "languageId": "c", "version": 1, "text": text}
    place = {"textDocument": {"uri": path.as_uri()},
             "position": {"line": len(before) - 1, "character": len(before[-1])}}
    marks = [time.perf_counter()]
    with subprocess.Popen(["xrefctl", "lsp"], stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE) as server:
        call(server, "initialize", {"rootUri": Path.cwd().as_uri(), "capabilities": {}})
        send(server, "initialized", {})
        send(server, "textDocument/didOpen", {"textDocument": document})
        for _ in range(20):
            if not call(server, "textDocument/definition", place):
                sys.exit(f"{name} has no definition; name another")
            marks.append(time.perf_counter())
    return [end - start for start, end in zip(marks, marks[1:])]


sessions = [time_session(Path(sys.argv[1]).resolve(), sys.argv[2]) for _ in range(30)]
print(statistics.median(times[0] for times in sessions),
      statistics.median(seconds for times in sessions for seconds in times[1:]))
