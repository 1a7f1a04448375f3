"""The real NXT firmware image, run under Unicorn as a reference oracle."""

from typing import Any

Json = dict[str, Any]  # an object of the report


class OracleError(Exception):
    """The oracle cannot do the run that it is asked for."""
