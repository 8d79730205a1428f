"""`/openapi.json`: the OpenAPI document, or with `?tag=systems` the part of it that has one or more tags."""

from functools import lru_cache

from flask import Blueprint, Response, request

from ductwise.web.contract.published import part_by_tags, shipped_document

blueprint = Blueprint("openapi", __name__)


@lru_cache(maxsize=8)
def _document(tags: frozenset[str]) -> bytes:
    return part_by_tags(shipped_document(), tags)


@blueprint.get("/openapi.json")
def _send_document() -> Response:
    # Other query keys are ignored, since tools add their own to get past a cache.
    return Response(_document(frozenset(request.args.getlist("tag"))), mimetype="application/json")
