"""Sends large responses of text as gzip, with flask-compress."""

from flask import Flask, Response, request
from flask_compress import Compress

_MIN_BYTES = 1400  # anything smaller fits in one packet as it is
_MAX_BUFFERED_FILE_BYTES = 4 * 2**20
_MEDIA_TYPES = (
    *("application/json", "application/javascript", "image/svg+xml"),
    *("text/css", "text/csv", "text/html", "text/javascript", "text/plain"),
)


def init_app(app: Flask) -> None:
    """Compress responses for callers that accept gzip. A streamed response is compressed as it is sent."""
    app.config.update(
        COMPRESS_ALGORITHM="gzip",
        COMPRESS_ALGORITHM_STREAMING="gzip",
        COMPRESS_LEVEL=1,  # rows of unrounded numbers gain little from more, at several times the cost
        COMPRESS_MIMETYPES=_MEDIA_TYPES,
        COMPRESS_MIN_SIZE=_MIN_BYTES,
        COMPRESS_EVALUATE_CONDITIONAL_REQUEST=False,  # `caching` has done that
        COMPRESS_REGISTER=False,  # the hook below calls it
    )
    compress = Compress(app)

    @app.after_request
    def compress_response(response: Response) -> Response:
        # A 304 still has the length of its 200 at this point, and so gets the same `Vary`.
        size = response.content_length if response.response else 0  # an answer to OPTIONS has no body and no length
        if size is not None and size < _MIN_BYTES:
            return response
        response.vary.add("Accept-Encoding")
        # flask-compress would compress a byte range, which corrupts it, and reads `gzip;q=0` as a yes.
        if response.status_code == 206 or not request.accept_encodings["gzip"]:
            return response
        if response.direct_passthrough and response.status_code == 200 and size and size <= _MAX_BUFFERED_FILE_BYTES:
            response.make_sequence()  # a file of the page is compressed whole, so that it keeps a `Content-Length`
        response.headers.remove("Accept-Ranges")  # ranges count the bytes of the uncompressed body
        return compress.after_request(response)
