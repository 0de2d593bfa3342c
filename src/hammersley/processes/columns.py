"""Keeps pickles from release 1.1 loading: they look for `Elements` in this module."""

from hammersley.elements.columns import Elements

__all__ = ["Elements"]
