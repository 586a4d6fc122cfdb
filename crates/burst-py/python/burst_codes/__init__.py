"""Codes that correct clustered bit flips in multidimensional memories.

>>> import burst_codes, numpy
>>> code = burst_codes.Code(shape=(12, 20), model="l1", burst=3)
>>> blocks = code.encode(numpy.ones((5, code.data_bits), dtype=bool))
>>> blocks[2, 7, 3:5] ^= 1
>>> data, status = code.decode(blocks)
>>> bool(data.all()), status.tolist()
(True, [0, 0, 1, 0, 0])
"""

from . import bounds
from ._code import Code, Status, Tally
from ._field import BinaryField
from ._files import DataLost, Findings, Written, check, protect, restore
from ._generate import generate
from ._logs import CodeRates, Fit, FittedCode, LogOptions, Rate, Replay, fit, replay
from ._matrices import MatrixVerification, verify_matrix
from ._model import Model
from ._multiplexing import MuxComparison, MuxRow
from ._native import VERSION as __version__
from ._native import Clash, Error
from ._plan import Alternative, Plan, plan
from ._trials import Counts, Simulation, Verification, simulate, verify

__all__ = [
    "Alternative",
    "BinaryField",
    "Clash",
    "Code",
    "CodeRates",
    "Counts",
    "DataLost",
    "Error",
    "Findings",
    "Fit",
    "FittedCode",
    "LogOptions",
    "MatrixVerification",
    "Model",
    "MuxComparison",
    "MuxRow",
    "Plan",
    "Rate",
    "Replay",
    "Simulation",
    "Status",
    "Tally",
    "Verification",
    "Written",
    "__version__",
    "bounds",
    "check",
    "fit",
    "generate",
    "plan",
    "protect",
    "replay",
    "restore",
    "simulate",
    "verify",
    "verify_matrix",
]
