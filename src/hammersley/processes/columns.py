"""Results pickled by release 1.1 look for their elements' class here."""

from hammersley.elements.columns import Elements

__all__ = ["Elements"]
