"""Makes the document smaller: a field, parameter or response that is repeated is written once and referred to.

An input appears in its calculation's body, query, `/value`, batch body, batch row and batch query, and the inputs for
air appear in most calculations.

Generated clients must not notice, so these stay where they are:

- Enums and objects. openapi-python-client names their classes after the schema that holds them, and sharing whole
  groups of fields by `allOf` would lose those classes too.
- Arrays. NSwag makes a class of a shared one.
- Headers. openapi-typescript takes a shared one for required.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from string import ascii_lowercase
from typing import Any

import orjson

from ductwise.web.contract import Json

# A field's group may differ from form to form. Where it does, it stays beside each `$ref`.
_GROUP = "x-group"

# One use of something that may be shared: the list or dict that holds it, and its key there.
_Use = tuple[Any, int | str]


def share_repeats(document: Json) -> None:
    """Move everything that is written more than once into `components`, and leave a `$ref` at each use."""
    operations = [operation for path in document["paths"].values() for operation in path.values()]
    parameters = [use for operation in operations for use in _parameter_uses(operation)]
    fields = list(_field_uses(document))
    _share(document, "schemas", [*fields, *_refer_to_fields(parameters, fields)])
    _share_groups(document["components"]["schemas"])
    _share(document, "parameters", parameters)
    _share(document, "responses", [(operation["responses"], "200") for operation in operations])


def _field_uses(document: Json) -> Iterator[_Use]:
    for schema in document["components"]["schemas"].values():
        for name in schema.get("properties", ()):
            holder, key = schema["properties"], name
            while "items" in holder[key]:
                holder, key = holder[key], "items"
            if _can_be_shared(holder[key]):
                yield holder, key


def _can_be_shared(field: Json) -> bool:
    return field.keys().isdisjoint(("$ref", "enum")) and field.get("type") != "object"


def _parameter_uses(operation: Json) -> Iterator[_Use]:
    for index in range(len(operation.get("parameters", ()))):
        yield operation["parameters"], index


def _refer_to_fields(parameters: list[_Use], fields: list[_Use]) -> Iterator[_Use]:
    """Rewrite each quantity in a query as text that fits, and is described by, the same field of a body."""
    in_bodies = [_without_group(holder[key]) for holder, key in fields]
    for holder, key in parameters:
        parameter = holder[key]
        field = {**parameter["schema"], "type": ["number", "string", "null"], "description": parameter["description"]}
        if field in in_bodies:
            # With `type` beside a bare `$ref`, openapi-typescript and NSwag would take the body's types.
            parameter["schema"] = {"type": "string", "allOf": [field]}
            del parameter["description"]
            yield parameter["schema"]["allOf"], 0


def _share(document: Json, section: str, uses: list[_Use]) -> None:
    """Share the repeats among `uses` in one section of `components`.

    There are thousands of references, so a name is only a letter or two, and the most used have the shortest.
    """
    alike: defaultdict[bytes, list[_Use]] = defaultdict(list)
    for holder, key in uses:
        alike[orjson.dumps(_without_group(holder[key]), option=orjson.OPT_SORT_KEYS)].append((holder, key))
    names = ("".join(letters) for length in (1, 2, 3) for letters in product(ascii_lowercase, repeat=length))
    for repeats in sorted(alike.values(), key=len, reverse=True):
        if len(repeats) > 1:
            name, (holder, key) = next(names), repeats[0]
            document["components"].setdefault(section, {})[name] = _without_group(holder[key])
            for holder, key in repeats:
                own = {keyword: value for keyword, value in holder[key].items() if keyword == _GROUP}
                holder[key] = {"$ref": f"#/components/{section}/{name}", **own}


def _share_groups(schemas: Json) -> None:
    """Move a field's group into the shared field, if every form that has the field puts it in that group."""
    uses: defaultdict[str, list[Json]] = defaultdict(list)
    for form in (schema for schema in schemas.values() if "x-rivals" in schema):
        for field in form["properties"].values():
            if "$ref" in field:
                uses[field["$ref"].rpartition("/")[2]].append(field)
    for name, fields in uses.items():
        if (group := fields[0].get(_GROUP)) and all(field.get(_GROUP) == group for field in fields):
            schemas[name][_GROUP] = group
            for field in fields:
                del field[_GROUP]


def _without_group(node: Json) -> Json:
    return {keyword: value for keyword, value in node.items() if keyword != _GROUP}
