"""Makes the document smaller: a field, parameter or response that is repeated is written once and referred to.

An input appears in its calculation's body, query, `/value`, batch body, batch row and batch query, and the inputs for
air appear in most calculations.

Generated clients must not notice, so these stay where they are:

- Enums and objects. openapi-python-client names their classes after the schema that holds them, and sharing whole
  groups of fields by `allOf` would lose those classes too.
- Arrays. NSwag makes a class of a shared one.
- Headers. openapi-typescript takes a shared one for required.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import Any

import orjson

from ductwise.web.contract import Json

# Shared fields stand among the named schemas. This prefix keeps the two apart.
FIELD_PREFIX = "f."
# These keywords belong to one use of a field, and stay beside its `$ref`.
_PER_USE = ("x-group",)

# One use of something that may be shared: its name, and the list or dict that holds it with its key there.
_Use = tuple[str, Any, int | str]


def share_repeats(document: Json) -> None:
    """Move everything that is written more than once into `components`, and leave a `$ref` at each use."""
    operations = [operation for path in document["paths"].values() for operation in path.values()]
    _share(document, "schemas", list(_field_uses(document)))
    _share(document, "parameters", [use for operation in operations for use in _parameter_uses(operation)])
    _share(document, "responses", [(operation["tags"][0], operation["responses"], "200") for operation in operations])


def _field_uses(document: Json) -> Iterator[_Use]:
    for schema in document["components"]["schemas"].values():
        for name, field in schema.get("properties", {}).items():
            if field.keys().isdisjoint(("$ref", "enum", "items")) and field.get("type") != "object":
                yield FIELD_PREFIX + name, schema["properties"], name


def _parameter_uses(operation: Json) -> Iterator[_Use]:
    for index, parameter in enumerate(operation.get("parameters", ())):
        yield parameter["name"], operation["parameters"], index


def _share(document: Json, section: str, uses: list[_Use]) -> None:
    """Share the repeats among `uses` in one section of `components`. Variants of a name become `flow`, `flow.2`, …"""
    alike: defaultdict[tuple[str, bytes], list[_Use]] = defaultdict(list)
    for name, holder, key in uses:
        shared = {keyword: value for keyword, value in holder[key].items() if keyword not in _PER_USE}
        alike[name, orjson.dumps(shared)].append((name, holder, key))
    variants: Counter[str] = Counter()
    for (name, text), repeats in alike.items():
        if len(repeats) > 1:
            variants[name] += 1
            shared_name = name if variants[name] == 1 else f"{name}.{variants[name]}"
            document["components"].setdefault(section, {})[shared_name] = orjson.loads(text)
            for _, holder, key in repeats:
                own = {keyword: value for keyword, value in holder[key].items() if keyword in _PER_USE}
                holder[key] = {"$ref": f"#/components/{section}/{shared_name}", **own}
