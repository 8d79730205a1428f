"""Follows the `$ref`s of an OpenAPI document."""

import re


def is_shared_field(name):
    """Whether a schema's name, or a reference to it, is that of a shared field, such as `ab`."""
    return bool(re.fullmatch(r"(#/components/schemas/)?[a-z]{1,3}", name))


def query_field(document, parameter):
    """All that a parameter says of its field, with what its schema takes from the body's field."""
    parameter = inlined(document, parameter)
    (in_body,) = parameter["schema"].get("allOf", [{}])
    return in_body | parameter["schema"] | parameter


def target(document, reference):
    """The node that a reference such as `#/components/schemas/Fault` points to."""
    node = document
    for step in reference.split("/")[1:]:
        node = node[step]
    return node


def resolved(document, node):
    """The node itself, or the one at the end of its chain of references."""
    while isinstance(node, dict) and "$ref" in node:
        node = target(document, node["$ref"])
    return node


def inlined(document, node):
    """A copy of the node in which every reference is replaced by its target. No schema may hold itself."""
    if isinstance(node, list):
        return [inlined(document, item) for item in node]
    if not isinstance(node, dict):
        return node
    own = {key: inlined(document, value) for key, value in node.items() if key != "$ref"}
    return inlined(document, target(document, node["$ref"])) | own if "$ref" in node else own
