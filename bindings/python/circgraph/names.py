"""The library's constants in words."""
from __future__ import annotations

from typing import Union

from ._abi import ClassOrigin, Difference, Hold, LoopDuty, LoopKind, NetRole, Severity
from ._library import decode, invoke

NAMERS = {
    ClassOrigin: "circg_class_origin_name",
    Difference: "circg_difference_name",
    Hold: "circg_hold_name",
    LoopDuty: "circg_loop_duty_name",
    LoopKind: "circg_loop_kind_name",
    NetRole: "circg_net_role_name",
    Severity: "circg_severity_name",
}


def name_of(constant: Union[ClassOrigin, Difference, Hold, LoopDuty, LoopKind, NetRole,
                            Severity]) -> str:
    """A constant as the command spells it, such as "load capacitor" for a LoopDuty."""
    if type(constant) not in NAMERS:
        raise TypeError(f"the library has no name for a {type(constant).__name__}")
    return decode(invoke(NAMERS[type(constant)], constant))
