"""The OpenAPI document, made from the declarations that the routes check requests with.

`document` builds it, from one module for each family of routes. `published` reads the copy that ships with the
package, which is what the service sends.
"""

from typing import Any

Json = dict[str, Any]
