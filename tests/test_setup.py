"""What happens around an installation."""

import socket
import subprocess
from pathlib import Path

import msgpack
from conftest import install, unsanitized_only


def test_an_older_daemon_is_restarted(tree):
    tree.write("a.c", "int one;\n")
    tree.run("index")
    with socket.socket(socket.AF_UNIX) as listener:
        listener.settimeout(60)
        listener.bind(str(tree.root / ".xref/socket"))
        listener.listen()
        client = tree.spawn("def", "one")
        method = None
        while method != "stop":
            with listener.accept()[0] as connection:
                _, number, method, _ = next(msgpack.Unpacker(connection.makefile("rb", 0)))
                if method == "stop":
                    listener.close()
                result = None if method == "stop" else {"root": str(tree.root), "version": "0.0.9"}
                connection.sendall(msgpack.packb([1, number, None, result]))
    output, messages = client.communicate(timeout=60)
    assert output.startswith("a.c:1:5:") and "restarting the daemon" in messages
    assert tree.status()["running"]


def test_init_reports_and_never_overwrites(tree):
    (tree.root / ".xrefconfig").unlink()
    for number in range(20):
        tree.write(f"web/node_modules/{number}.js", "")
    tree.write("a.c", "")
    tree.write("build/compile_commands.json", "[]")
    wrote, files, generated, database = tree.lines("init")
    assert wrote.startswith("wrote ") and files == "files: 1 c, 20 javascript"
    assert generated.endswith("exclude = /web/node_modules/")
    assert database.endswith("compile-commands = build/compile_commands.json")
    tree.write(".xrefconfig", "[index]\nexclude = /web/node_modules/\n")
    assert tree.lines("init")[1:] == ["files: 1 c", database]


def test_doctor_finds_unwatched_folders(tree):
    tree.write("a/b/c.c", "")
    assert "no daemon runs" in tree.run("doctor", expect=(0, 1)).stdout
    tree.environment["XREF_MAX_WATCHES"] = "1"
    tree.run("start")
    assert "problem: some folders are not watched" in tree.run("doctor", expect=(1,)).stdout


@unsanitized_only
def test_an_installed_tree_can_move(tree, tmp_path):
    def run(command):
        done = subprocess.run(command, shell=True, cwd=tmp_path, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout

    tree.write("a.c", "int one;\n")
    tree.write("../use/use.c", '#include <xref.h>\nint main(void) { return !xref_version(); }\n')
    tree.write("../use/CMakeLists.txt",
               "cmake_minimum_required(VERSION 3.18)\nproject(use C)\n"
               "find_package(xref 0.1 REQUIRED)\n"
               "add_executable(use use.c)\ntarget_link_libraries(use xref::xref)\n")
    install(tmp_path / "first")
    run("mv first moved")
    assert run("moved/bin/xrefctl -C tree def one").startswith("a.c:1:5:")
    run("cc use/use.c $(pkg-config --cflags --libs $(find moved -name xref.pc))")
    run('cmake -S use -B out -DCMAKE_PREFIX_PATH="$PWD/moved" && cmake --build out && out/use')


def test_the_reference_has_not_drifted(tree):
    """The cure is `xrefctl manual markdown >docs/reference.md`."""
    reference = Path(__file__).parent.parent / "docs/reference.md"
    assert tree.run("manual", "markdown").stdout == reference.read_text()


def test_doctor_tries_the_index_that_is_there(tree):
    tree.write("a/b/c.c", "")
    assert "there is no index yet" in tree.run("doctor", expect=(0, 1)).stdout
    assert not (tree.root / ".xref").exists()
    tree.run("index")
    assert "and the sources take 3\n" in tree.run("doctor", expect=(0, 1)).stdout
    tree.write(".xrefconfig", "[index]\nextract = some\n")
    assert "problem: .xrefconfig:2" in tree.run("doctor", expect=(1,)).stdout


def test_init_names_the_files_of_a_natural_docs_project(tree):
    for path in ("doc/Menu.txt", "doc/Topics.txt", "notes/Topics.txt"):
        tree.write(path, "Format: 1.52\n")
    assert [line.split()[-1] for line in tree.lines("init") if "Natural Docs" in line] == [
        "doc/Menu.txt", "doc/Topics.txt"]
