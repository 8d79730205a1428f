"""Builds the OpenAPI document from the declarations."""

from functools import cache

from ductwise.calculations import CALCULATIONS
from ductwise.web.contract.batch import add_batch
from ductwise.web.contract.calculations import add_calculation
from ductwise.web.contract.catalogs import add_catalogs
from ductwise.web.contract.ifc_import import add_import
from ductwise.web.contract.published import to_text
from ductwise.web.contract.responses import add_error_responses
from ductwise.web.contract.schemas import new_spec
from ductwise.web.contract.security import add_keys_and_caching
from ductwise.web.contract.service import add_service
from ductwise.web.contract.sharing import share_repeats
from ductwise.web.contract.systems import add_systems
from ductwise.web.contract.table_preview import add_table_preview

_INTRODUCTION = """\
Calculations for air ducts and fans.

- `units` (`si`, `metric` or `ip`) sets the unit of every bare number, in and out. Any quantity may instead be \
text with its own unit: `"500 cfm"`, `"12 in"`, `"68 °F"`, `"65 %"`.
- `null` and blank text mean unset. An output that the input does not determine is `null`.
- An answer carries its `units` and its `warnings`. Read the warnings: they mark doubtful input and formulas \
used outside their range.
- Errors are `application/problem+json`, and name each field at fault with its cure.
- An answer has an `X-Request-ID`, yours if you sent one, by which the operator finds it in the log. A GET result \
has an `ETag` for `If-None-Match`.
- A field's description gives its unit, range and default in SI, and in brackets any other unit of `metric` or `ip`. \
`x-units`, `x-range` and `x-default` give them in each unit system.
- `/openapi.json?tag=systems` is the part of this document with that tag.

**Batches.** `/batch` takes rows as JSON, CSV or xlsx, and answers in the same format unless `Accept` says otherwise. \
Fields in the query, or beside `rows`, apply to every row that gives neither them nor an alternative to them. \
Rows keep their order, and a bad row fails alone: the status is 200, and that row has `errors` and null outputs. \
A table has one column for each field, with an optional unit, as in `Flow (cfm)`. It comes back with the outputs, \
`warnings` and `errors` added. Other columns, headings and totals pass through. \
The headers of the answer give how many rows have errors (`X-Ductwise-Failed`), and for a table its fields by heading, \
as JSON (`X-Ductwise-Columns`), its decimal mark if settled, `point` or `comma` (`X-Ductwise-Decimal`), and the codes \
of its own warnings, between commas (`X-Ductwise-Warnings`).
"""


@cache
def contract() -> bytes:
    """The OpenAPI document, as `make generate` commits it and the service then sends it."""
    spec = new_spec(_INTRODUCTION)
    add_error_responses(spec)
    # `/docs` lists tags and routes in the order in which they are added.
    for calculation in CALCULATIONS.values():
        add_calculation(spec, calculation)
        add_batch(spec, calculation)
    add_systems(spec)
    add_import(spec)
    add_table_preview(spec)
    add_catalogs(spec)
    add_service(spec)
    document = spec.to_dict()
    add_keys_and_caching(document)
    share_repeats(document)
    return to_text(document) + b"\n"
