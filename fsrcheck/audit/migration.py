"""Format 1 knows a check by its text. Some names in the paper's checks have changed since it was written.

Without this table, every baseline of that format would report those checks as changed.
"""

import re

from fsrcheck.claims.results import Results

_PAPER = "Lin Wang, arXiv:1702.01423"
_RENAMED = {
    ".across": ".cycle_of_conjugate",
    ".through": ".cycle_of",
    "Socket": "Placeholder",
    "across": "conjugated",
    "across_is_rho": "conjugate_is_rho",
    "every_joining_without_idle_marks": "every_joining_without_unused_marks",
    "frame": "skeleton",
    "has_no_entry": "has_no_incoming_arc",
    "last_bits_tell_apart": "suffixes_are_distinct",
    "meant": "expected",
    "minima_facing_p0": "minima_adjacent_to_p0",
    "minimum_faces_p0": "minimum_is_adjacent_to_p0",
    "reductions.checking": "analysis.reduction_check",
    "run": "trajectory",
    "sizes": "gate_counts",
    "spell": "expand_pattern",
    "spelled": "expanded",
    "states_with_endless_past": "recurrent_states",
    "telling_states_1": "edge_states_1",
    "telling_states_2": "edge_states_2",
}
_OLD_NAME = re.compile("|".join(rf"\b{re.escape(name)}\b" for name in _RENAMED))


def with_current_names(code: str, baseline: Results) -> str:
    """The code of a check in this baseline, as it would be written today. Other folders' checks stay as they are."""
    if baseline["subject"]["source"] != _PAPER:
        return code
    return _OLD_NAME.sub(lambda name: _RENAMED[name[0]], code)
