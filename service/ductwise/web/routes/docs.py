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
<script>
// Swagger UI shows none of the x- extensions, and would spend seconds on them.
fetch("openapi.json").then((reply) => reply.text()).then((text) => SwaggerUIBundle({
  spec: {
    ...JSON.parse(text, (key, value) => (key.startsWith("x-") ? undefined : value)),
    servers: [{ url: new URL(".", location).href.slice(0, -1) }],
  },
  dom_id: "#ui", validatorUrl: null, deepLinking: true, tryItOutEnabled: true, defaultModelsExpandDepth: 0,
}));
</script>
</html>
"""


@blueprint.get("/docs")
def page() -> Response:
    return Response(_PAGE, mimetype="text/html")


@blueprint.get("/docs/<name>")
def asset(name: str) -> Response:
    return send_from_directory(_ASSETS, name, max_age=3600)
