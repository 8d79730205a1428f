"""What a new OpenAPI document breaks for the callers of an old one.

Schemas are compared by what they allow, so renaming or moving a component breaks nothing.
"""

import math

from tests.contract.references import resolved, target

_METHODS = ("get", "head", "post", "put", "patch", "delete")
_FLOORS = ("minimum", "exclusiveMinimum", "minLength", "minItems")
_CEILINGS = ("maximum", "exclusiveMaximum", "maxLength", "maxItems")
_ALL_TYPES = {"null", "boolean", "integer", "number", "string", "array", "object"}


def breaks(old, new):
    """One sentence for each break."""
    return list(dict.fromkeys(_Comparison(old, new).routes()))


def _merged(first, second):
    """Two schemas that a value must both fit, as one."""
    both = first | second
    for key in first.keys() & second.keys():
        if key == "type":
            both[key] = sorted(_types(first) & _types(second))
        elif key == "enum":
            both[key] = [value for value in first[key] if value in second[key]]
        elif key in _FLOORS + _CEILINGS:
            both[key] = (max if key in _FLOORS else min)(first[key], second[key])
    both["properties"] = first.get("properties", {}) | second.get("properties", {})
    both["required"] = [*first.get("required", ()), *second.get("required", ())]
    return both


def _forms(document, schema):
    """The plain schemas that a value may fit, with `$ref`, `allOf`, `anyOf` and `oneOf` worked out."""
    if isinstance(schema, bool):
        return [{}] if schema else []
    forms = [schema]
    if "$ref" in schema:  # keywords beside a `$ref` hold as well as those of its target
        forms = [_merged(form, schema) for form in _forms(document, target(document, schema["$ref"]))]
    for part in schema.get("allOf", ()):
        forms = [_merged(form, other) for form in forms for other in _forms(document, part)]
    if options := schema.get("anyOf") or schema.get("oneOf"):
        forms = [_merged(form, other) for form in forms for option in options for other in _forms(document, option)]
    return forms


def _types(schema):
    declared = schema.get("type", _ALL_TYPES)
    types = {declared} if isinstance(declared, str) else set(declared)
    if "type" not in schema and "enum" in schema:
        names = {type(None): "null", bool: "boolean", str: "string"}
        types = {names.get(type(value), "number") for value in schema["enum"]}
    return types | {"integer"} if "number" in types else types


def _holds(new, old):
    """Whether the range `new` is there and holds all of `old`. A bound of None is no bound."""

    def bounds(low, high):
        return -math.inf if low is None else low, math.inf if high is None else high

    return new is not None and bounds(*new)[0] <= bounds(*old)[0] and bounds(*new)[1] >= bounds(*old)[1]


def _operations(document):
    for path, item in document["paths"].items():
        for method in filter(item.__contains__, _METHODS):
            listed = [*item.get("parameters", ()), *item[method].get("parameters", ())]
            listed = [resolved(document, parameter) for parameter in listed]
            parameters = {(parameter["in"], parameter["name"]): parameter for parameter in listed}
            yield f"{method.upper()} {path}", item[method] | {"parameters": parameters}


class _Comparison:
    def __init__(self, old, new):
        self.old, self.new = old, new
        self.open = set()  # the pairs being compared, since a schema may hold itself

    def routes(self):
        now = dict(_operations(self.new))
        for route, old in _operations(self.old):
            if route not in now:
                yield f"{route}: route removed"
                continue
            if old.get("operationId") != now[route].get("operationId"):
                yield f"{route}: operationId changed"
            yield from self.parameters(route, old["parameters"], now[route]["parameters"])
            yield from self.body(f"{route} body", old.get("requestBody", {}), now[route].get("requestBody", {}))
            yield from self.responses(route, old["responses"], now[route]["responses"])

    def parameters(self, route, old, new):
        for key in {**old, **new}:
            where = f"{route} {key[0]} {key[1]}"
            if key not in new:
                yield f"{where}: field removed"
                continue
            if new[key].get("required") and not old.get(key, {}).get("required"):
                yield f"{where}: newly required"
            if key in old:
                yield from self.schema(where, old[key].get("schema", {}), new[key].get("schema", {}), sent=True)

    def body(self, where, old, new):
        old, new = resolved(self.old, old), resolved(self.new, new)
        if new.get("required") and not old.get("required"):
            yield f"{where}: newly required"
        yield from self.content(where, old, new, sent=True)

    def responses(self, route, old, new):
        for status in old:
            where = f"{route} {status}"
            if status not in new:
                if status.startswith("2"):
                    yield f"{where}: answer removed"
                continue
            before, after = resolved(self.old, old[status]), resolved(self.new, new[status])
            for header in before.get("headers", {}).keys() - after.get("headers", {}).keys():
                yield f"{where} header {header}: field removed"
            yield from self.content(where, before, after, sent=False)

    def content(self, where, old, new, sent):
        for media_type, before in old.get("content", {}).items():
            if (after := new.get("content", {}).get(media_type)) is None:
                yield f"{where}: {media_type} removed"
            else:
                yield from self.schema(where, before.get("schema", {}), after.get("schema", {}), sent)

    def schema(self, where, old, new, sent):
        """`sent` is whether callers send it. What they send may only widen; what they read may not."""
        pair = id(resolved(self.old, old)), id(resolved(self.new, new))
        if pair in self.open:
            return []
        self.open.add(pair)
        before, after = _forms(self.old, old), _forms(self.new, new)
        had, has = (set().union(*map(_types, forms)) for forms in (before, after))
        lost = had - has if sent else has - had
        found = [f"{where}: {'no longer takes' if sent else 'may now be'} {kind}" for kind in sorted(lost)]
        for form in before:
            alike = [other for other in after if _types(other) & _types(form)]
            found += min((list(self.form(where, form, other, sent)) for other in alike), key=len, default=[])
        self.open.remove(pair)
        return found

    def form(self, where, old, new, sent):
        if "enum" in new:
            if sent and "enum" not in old:
                yield f"{where}: limited to an enum"
            gone = [value for value in old.get("enum", ()) if value not in new["enum"] and value is not None]
            yield from (f"{where}: enum value {value} removed" for value in gone)
        if old.get("x-units", new.get("x-units")) != new.get("x-units"):
            yield f"{where}: units changed"
        if sent:
            if old.get("x-default", new.get("x-default")) != new.get("x-default"):
                yield f"{where}: default changed"
            if not all(_holds(new.get("x-range", {}).get(units), had) for units, had in old.get("x-range", {}).items()):
                yield f"{where}: range narrowed"
            raised = [key for key in _FLOORS if new.get(key, -math.inf) > old.get(key, -math.inf)]
            lowered = [key for key in _CEILINGS if new.get(key, math.inf) < old.get(key, math.inf)]
            yield from (f"{where}: {key} tightened" for key in raised + lowered)
        fields, had, has = new.get("properties", {}), set(old.get("required", ())), set(new.get("required", ()))
        for name in sorted(has - had if sent else (had - has) & fields.keys()):
            yield f"{where}.{name}: {'newly required' if sent else 'no longer always given'}"
        for name, field in old.get("properties", {}).items():
            if name in fields:
                yield from self.schema(f"{where}.{name}", field, fields[name], sent)
            else:
                yield f"{where}.{name}: field removed"
        for key in ("items", "additionalProperties"):
            if old.get(key):
                yield from self.schema(f"{where}[]", old[key], new.get(key, True), sent)
