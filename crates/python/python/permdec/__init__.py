"""Permutation decoding, and the groups, distances, weights and PD sets of linear codes.

>>> import permdec
>>> code = permdec.Code(q=4, gamma=32)
>>> sent = code.encode([1] * code.k)
>>> code.decode(code.corrupt(sent, "weight:15")).status
'decoded'

The keywords are the flags of the `permdec` command. A refusal is a `ValueError` with its message.
Ctrl-C ends a long call, and the `KeyboardInterrupt` has what was found so far as its `result`.
"""

from . import _native
from ._code import Code, load_pd_set
from ._decoder import Decoded
from ._field import Field
from ._pd_set import NoPdSet, PdSet
from ._rates import ErrorRates, merge
from ._results import Distance, Equivalence, Group, Report
from ._table import Table, table

__version__ = _native.VERSION

__all__ = [
    "Code",
    "Decoded",
    "Distance",
    "Equivalence",
    "ErrorRates",
    "Field",
    "Group",
    "NoPdSet",
    "PdSet",
    "Report",
    "Table",
    "load_pd_set",
    "merge",
    "table",
]
