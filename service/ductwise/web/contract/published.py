"""The OpenAPI document as it is published: the shipped file, its layout as text, and its parts by tag.

The service sends the file that `make generate` wrote. Building the document runs every example, which would stall a
worker and leave scipy loaded in it.
"""

from collections.abc import Collection, Iterator
from pathlib import Path
from typing import Any

import orjson

from ductwise.errors import Fault, MalformedError, listed, printable
from ductwise.web.contract import Json

_IN_WHEEL = Path(__file__).with_name("openapi.json")  # copied there by `force-include` in pyproject.toml
_IN_CHECKOUT = "../../../../openapi/openapi.json"
_LONGEST_LINE = 8000


def shipped_document() -> bytes:
    """The committed `openapi/openapi.json`, from the installed package or else from the checkout that it runs in."""
    return (_IN_WHEEL if _IN_WHEEL.exists() else _IN_WHEEL.parent / _IN_CHECKOUT).read_bytes()


def to_text(node: Any) -> bytes:
    """JSON with about one schema or route on a line. It can be diffed, and is nearly as small as with no breaks."""
    compact = orjson.dumps(node)
    if len(compact) <= _LONGEST_LINE or not isinstance(node, dict | list):
        return compact
    if isinstance(node, dict):
        members = [orjson.dumps(key) + b":" + to_text(value) for key, value in node.items()]
    else:
        members = [to_text(item) for item in node]
    return b"\n".join((compact[:1], b",\n".join(members), compact[-1:]))


def part_by_tags(whole: bytes, tags: Collection[str]) -> bytes:
    """A complete document with only the operations that have one of `tags`, and the components that they need.

    With no tags it is the whole document. An unknown tag raises a `MalformedError` that lists the known ones.
    """
    if not tags:
        return whole
    document = orjson.loads(whole)
    known = [tag["name"] for tag in document["tags"]]
    for tag in tags:
        if tag not in known:
            message = f"`tag` cannot be '{printable(tag, 60)}'. Use {listed(known)}."
            raise MalformedError(Fault("tag", "unknown_choice", message))
    document["tags"] = [tag for tag in document["tags"] if tag["name"] in tags]
    paths: Json = {}
    for path, operations in document["paths"].items():
        for method, operation in operations.items():
            if any(tag in tags for tag in operation["tags"]):
                paths.setdefault(path, {})[method] = operation
    document["paths"] = paths
    _drop_unused_components(document)
    return to_text(document) + b"\n"


def _drop_unused_components(document: Json) -> None:
    components = document["components"]
    used = {("securitySchemes", name) for name in components["securitySchemes"]}
    unread = [document["paths"]]
    while unread:
        for section, name in set(_references(unread.pop())) - used:
            used.add((section, name))
            unread.append(components[section][name])
    for section, members in components.items():
        components[section] = {name: member for name, member in members.items() if (section, name) in used}


def _references(node: Any) -> Iterator[tuple[str, str]]:
    """The section of `components` and the name in it, for each `$ref` in `node`."""
    if isinstance(node, dict) and "$ref" in node:
        *_, section, name = node["$ref"].split("/")
        yield section, name
    for child in node.values() if isinstance(node, dict) else node if isinstance(node, list) else ():
        yield from _references(child)
