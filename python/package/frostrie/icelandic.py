"""Icelandic personal names in their four cases.

The rules come from BÍN, under CC BY-SA 4.0: *Beygingarlýsing íslensks nútímamáls. Stofnun Árna
Magnússonar í íslenskum fræðum. Höfundur og ritstjóri Kristín Bjarnadóttir.*
"""

from . import _native

__all__ = ["decline"]


def decline(name: str, case: str, *, strict: bool = False) -> str:
    """Put a name in a case: "nf", "þf", "þgf" or "ef", or "nom", "acc", "dat" or "gen".

    With `strict`, only known given names and parent names change.

    >>> decline("Helga Smáradóttir", "dat")
    'Helgu Smáradóttur'
    """
    return _native.decline(name, case, strict)
