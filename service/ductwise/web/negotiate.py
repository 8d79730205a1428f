"""Which media type the caller wants its answer in."""

from collections.abc import Sequence

from flask import request
from werkzeug.exceptions import NotAcceptable


def preferred(offered: Sequence[str]) -> list[str]:
    """Those of `offered` that `Accept` ranks first, in their own order: all of them where it does not say."""
    ranges = [(text.partition(";")[0].strip().lower(), quality) for text, quality in request.accept_mimetypes]
    if not ranges:
        return list(offered)

    def rank(media_type: str) -> tuple[float, int]:
        patterns = ("*/*", media_type.partition("/")[0] + "/*", media_type)
        matches = [(patterns.index(text), quality) for text, quality in ranges if text in patterns]
        closeness, quality = max(matches, default=(0, 0))
        return quality, closeness

    best = max(map(rank, offered))
    if not best[0]:
        raise NotAcceptable(f"This route answers in {', '.join(offered)}. Put one of those in `Accept`.")
    return [media_type for media_type in offered if rank(media_type) == best]
