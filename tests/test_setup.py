"""What happens around an installation."""

import socket

import msgpack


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
                _, number, method, _ = msgpack.unpackb(connection.recv(1 << 16))
                if method == "stop":
                    listener.close()
                result = None if method == "stop" else {"root": str(tree.root), "version": "0.0.9"}
                connection.sendall(msgpack.packb([1, number, None, result]))
    output, messages = client.communicate(timeout=60)
    assert output.startswith("a.c:1:5:") and "restarting the daemon" in messages
    assert tree.status()["running"]
