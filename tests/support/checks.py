import pytest

from ductwise import DuctwiseError


def refusal(function, **fields):
    """The error that a call must raise."""
    with pytest.raises(DuctwiseError) as caught:
        function(**fields)
    return caught.value


def faults(function, **fields):
    return {(fault.field, fault.code) for fault in refusal(function, **fields).errors}


def warned(result):
    return {notice.code for notice in result.warnings}
