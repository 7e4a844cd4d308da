"""The guards that keep includes running one way."""
import json
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from conftest import XREFCTL

PROJECT = Path(__file__).parent.parent


def check_includes(project):
    script = PROJECT / "scripts/check_includes.py"
    return subprocess.run([sys.executable, script, project], capture_output=True, text=True)


def test_a_circle_of_includes_is_named(tmp_path):
    headers = {"daemon/low/low.h": "", "daemon/high/high.h": '#include "low/low.h"\n'}
    for path, text in headers.items():
        (tmp_path / path).parent.mkdir(parents=True)
        (tmp_path / path).write_text(text)
    assert check_includes(tmp_path).returncode == 0

    (tmp_path / "daemon/low/low.c").write_text('#include "../high/high.h"\n')
    result = check_includes(tmp_path)
    assert result.returncode == 1
    assert "daemon/low/low.c includes daemon/high/high.h" in result.stderr
    assert "daemon/high/high.h includes daemon/low/low.h" in result.stderr


@pytest.mark.parametrize("source, header, compiles", [
    ("daemon/watch/scan.c", "input/file.h", True),
    ("daemon/watch/scan.c", "pipeline/indexer.h", False),
    ("daemon/rpc/server.c", "database/database.h", False),
    ("cli/commands/query.c", "protocol/wire.h", True),
    ("cli/commands/query.c", "watch/watcher.h", False),
    ("store/base/arena.c", "findings/findings.h", False),
])
def test_a_folder_sees_only_those_below_it(source, header, compiles):
    commands = json.loads((XREFCTL.parent.parent / "compile_commands.json").read_text())
    (command,) = [shlex.split(entry["command"]) for entry in commands
                  if entry["file"].endswith("/" + source)]
    flags = [word for word in command if word.startswith(("-I", "-D_GNU"))]
    result = subprocess.run([command[0], *flags, "-E", "-"], input=f'#include "{header}"\n',
                            capture_output=True, text=True, cwd="/")
    assert (result.returncode == 0) == compiles, result.stderr
