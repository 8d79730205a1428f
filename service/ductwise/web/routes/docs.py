"""`/docs`: Swagger UI from an installed package, so that it needs no internet."""

from importlib.resources import files

from flask import Blueprint, Response, send_from_directory

blueprint = Blueprint("docs", __name__)
_ASSETS = str(files("flask_swagger_ui") / "dist")

# The links are relative, so the page also works under a proxy's path prefix.
_PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>ductwise API</title>
<link rel="icon" href="docs/favicon-32x32.png">
<link rel="stylesheet" href="docs/swagger-ui.css">
<p style="font-family: sans-serif"><a href="./">ductwise</a> · <a href="openapi.json">openapi.json</a></p>
<div id="ui"></div>
<script src="docs/swagger-ui-bundle.js"></script>
<script type="module">
// Swagger UI shows none of the x- extensions, so they are dropped.
const text = await (await fetch("openapi.json")).text();
const contract = JSON.parse(text, (key, value) => (key.startsWith("x-") ? undefined : value));
const nodeAt = (path) => path.reduce((node, key) => node?.[key], contract);

// Swagger UI's own resolver converts the whole document whenever a route is opened, which takes seconds.
// Our references are all local and none is circular, so this does instead. `$$ref` gives a schema its name.
function inlined(node) {
  if (Array.isArray(node)) return node.map(inlined);
  if (node === null || typeof node !== "object") return node;
  const { $ref, ...siblings } = node;
  const own = Object.fromEntries(Object.entries(siblings).map(([key, value]) => [key, inlined(value)]));
  // A quantity in a query is text that fits the body's field, and is shown as text with that field's description.
  if (own.schema?.allOf) return { description: own.schema.allOf[0].description, ...own, schema: { type: "string" } };
  return $ref ? { ...inlined(nodeAt($ref.split("/").slice(1))), ...own, $$ref: $ref } : own;
}
const resolver = { fn: { resolveSubtree: async (_, path) => ({ spec: inlined(nodeAt(path)), errors: [] }) } };

// Shared fields, whose names are only a letter or two, are shown where they are used and not in the list of schemas.
const { schemas, securitySchemes } = contract.components;
const listed = Object.fromEntries(Object.entries(schemas).filter(([name]) => !/^[a-z]{1,3}$/.test(name)));
SwaggerUIBundle({
  spec: {
    ...contract,
    components: { schemas: listed, securitySchemes },
    servers: [{ url: new URL(".", location).href.slice(0, -1) }],
  },
  plugins: [() => resolver],
  dom_id: "#ui", validatorUrl: null, deepLinking: true, tryItOutEnabled: true, defaultModelsExpandDepth: 0,
});
</script>
</html>
"""


@blueprint.get("/docs")
def _send_page() -> Response:
    return Response(_PAGE, mimetype="text/html")


@blueprint.get("/docs/<name>")
def _send_asset(name: str) -> Response:
    return send_from_directory(_ASSETS, name, max_age=3600)
