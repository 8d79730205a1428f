"""Follows the `$ref`s of an OpenAPI document."""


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
