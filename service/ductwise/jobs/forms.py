"""The `file` of a multipart form."""

from typing import IO, Any

from werkzeug.exceptions import RequestEntityTooLarge
from werkzeug.formparser import MultiPartParser
from werkzeug.http import parse_options_header

from ductwise.errors import Fault, MalformedError, printable
from ductwise.jobs import Upload


def uploaded_file(body: Upload) -> Upload:
    """The form's file, written beside the body; or the body itself where it is no form."""
    media_type, options = parse_options_header(body.content_type)
    if media_type.lower() != "multipart/form-data":
        return body
    path = body.path.with_name("upload")
    with body.path.open("rb") as source, path.open("w+b") as target:

        def stream(*_: Any, **__: Any) -> IO[bytes]:
            return target

        try:
            parser = MultiPartParser(stream, max_form_memory_size=2**20, max_form_parts=100)
            fields, files = parser.parse(source, options["boundary"].encode(), None)
        except (KeyError, ValueError, RequestEntityTooLarge):
            message = "The form cannot be read. Upload one `file`, or send the file itself as the body."
            raise MalformedError(Fault("file", "malformed_form", message)) from None
    strays = [printable(name) for name in (*fields, *files) if name != "file"]
    faults = [
        Fault(name, "unknown_field", f"The form takes only `file`. Put `{name}` in the query.") for name in strays
    ]
    if len(files.getlist("file")) != 1 or "file" in fields:
        faults.append(Fault("file", "missing", "Upload exactly one file, under the name `file`."))
    if faults:
        raise MalformedError(*faults)
    return Upload(path, files["file"].content_type or "", files["file"].filename or "")
