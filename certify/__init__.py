"""Exact lotteries for packing problems, with certificates that anyone can check.

The names in `__all__` are the public interface. Each is imported when it is first used, so that
checking a certificate never loads a solver.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.1.0"

if TYPE_CHECKING:
    from certify.api.carr_vempala import carr_vempala as carr_vempala
    from certify.api.check import check as check
    from certify.api.draw import Draw as Draw
    from certify.api.draw import draw as draw
    from certify.api.draw import write_winners as write_winners
    from certify.api.export import export as export
    from certify.api.fair import fair as fair
    from certify.api.gap import gap as gap
    from certify.api.pack import pack as pack
    from certify.api.points import points as points
    from certify.api.publish import publish as publish
    from certify.api.read import read_instance as read_instance
    from certify.api.read import read_point as read_point
    from certify.api.read import read_program as read_program
    from certify.api.read import write_instance as write_instance
    from certify.api.trace import trace as trace
    from certify.api.worst import worst as worst
    from certify.data.certificate import Certificate as Certificate
    from certify.data.errors import AlphaNotReached as AlphaNotReached
    from certify.data.errors import CertifyError as CertifyError
    from certify.data.errors import FalseClaim as FalseClaim
    from certify.data.errors import InputError as InputError
    from certify.data.errors import RatioMissed as RatioMissed
    from certify.data.instance import Edge as Edge
    from certify.data.instance import Instance as Instance
    from certify.data.lottery import Lottery as Lottery
    from certify.data.report import Report as Report
    from certify.data.trace import Step as Step
    from certify.data.trace import Trace as Trace
    from certify.formats.python_objects import from_dict as from_dict
    from certify.formats.python_objects import from_matrix as from_matrix
    from certify.formats.python_objects import from_networkx as from_networkx
    from certify.lp.caratheodory import sparsify as sparsify
    from certify.research.results import ExtremePoint as ExtremePoint
    from certify.research.results import ExtremePoints as ExtremePoints
    from certify.research.results import WorstCase as WorstCase
else:
    _HOMES = {
        "AlphaNotReached": "data.errors",
        "Certificate": "data.certificate",
        "CertifyError": "data.errors",
        "Draw": "api.draw",
        "Edge": "data.instance",
        "ExtremePoint": "research.results",
        "ExtremePoints": "research.results",
        "FalseClaim": "data.errors",
        "InputError": "data.errors",
        "Instance": "data.instance",
        "Lottery": "data.lottery",
        "RatioMissed": "data.errors",
        "Report": "data.report",
        "Step": "data.trace",
        "Trace": "data.trace",
        "WorstCase": "research.results",
        "carr_vempala": "api.carr_vempala",
        "check": "api.check",
        "draw": "api.draw",
        "export": "api.export",
        "fair": "api.fair",
        "from_dict": "formats.python_objects",
        "from_matrix": "formats.python_objects",
        "from_networkx": "formats.python_objects",
        "gap": "api.gap",
        "pack": "api.pack",
        "points": "api.points",
        "publish": "api.publish",
        "read_instance": "api.read",
        "read_point": "api.read",
        "read_program": "api.read",
        "sparsify": "lp.caratheodory",
        "trace": "api.trace",
        "worst": "api.worst",
        "write_instance": "api.read",
        "write_winners": "api.draw",
    }
    __all__ = list(_HOMES)

    def __getattr__(name):
        if name not in _HOMES:
            raise AttributeError(f"module 'certify' has no attribute {name!r}")
        return getattr(import_module(f"certify.{_HOMES[name]}"), name)

    def __dir__():
        return __all__
