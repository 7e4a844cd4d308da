"""Prints the files whose pages are stale, and acknowledges them."""

import xref

with xref.Client() as client:
    listed = client.rebuild_list("printer")
    for pending in listed["files"]:
        print("remove" if pending["removed"] else "build", pending["file"])
    client.acknowledge(listed)
