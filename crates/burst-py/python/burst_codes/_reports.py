"""Turns the library's reports into the classes of this package."""

import json
import warnings
from dataclasses import fields
from typing import Any, TypeVar

T = TypeVar("T")


def load(text: str) -> dict[str, Any]:
    """Each caution becomes a warning that points at the caller of the job."""
    report: dict[str, Any] = json.loads(text)
    for caution in report["cautions"]:
        warnings.warn(caution, stacklevel=3)
    return report


def pick(kind: type[T], report: dict[str, Any], **further: object) -> T:
    """A dataclass whose fields are taken by name from `further`, or else from `report`."""
    values = report | further
    return kind(**{one.name: values[one.name] for one in fields(kind)})  # type: ignore[arg-type]
