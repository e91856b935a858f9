"""Icelandic names and addresses in their four cases.

The rules come from BÍN, under CC BY-SA 4.0: *Beygingarlýsing íslensks nútímamáls. Stofnun Árna
Magnússonar í íslenskum fræðum. Höfundur og ritstjóri Kristín Bjarnadóttir.*
"""

from . import _native

__all__ = ["decline", "decline_address"]


def decline(name: str, case: str, *, strict: bool = False, gender: str | None = None) -> str:
    """Put a name in a case: "nf", "þf", "þgf" or "ef", or "nom", "acc", "dat" or "gen".

    With `strict`, only known given names and parent names change. `gender` is "female" or "male",
    for a name that does not tell.

    >>> decline("Helga Smáradóttir", "dat")
    'Helgu Smáradóttur'
    """
    return _native.decline(name, case, strict, gender)


def decline_address(address: str, case: str) -> str:
    """Put an address or the name of a place in a case.

    >>> decline_address("Álfheimar 12", "dat")
    'Álfheimum 12'
    """
    return _native.decline_address(address, case)
