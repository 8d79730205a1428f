"""Options that are too long for a URL come beside the `file` of a form."""

from collections.abc import Mapping
from typing import Any

from ductwise.errors import Fault, NoAnswerError
from ductwise.formats.text import decode
from ductwise.jobs import Upload


def with_form_parts(query: Mapping[str, Any], upload: Upload) -> dict[str, Any]:
    """The query with the form's other parts, which are read as its own parameters are."""
    parts = {name: decode(part).text for name, part in upload.parts.items() if part}
    if twice := [name for name in parts if query.get(name)]:
        raise NoAnswerError(
            *(Fault(name, "clash", f"`{name}` is in the form and in the query. Keep one.") for name in twice)
        )
    return {**query, **parts}
