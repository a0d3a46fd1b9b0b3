"""Tints and scales made from a brand's colours."""

from matplotlib.colors import to_hex, to_rgb


def mix(colour: str, other: str, share: float) -> str:
    """`colour`, with `share` of `other` in it."""
    red, green, blue = (
        own + share * (new - own) for own, new in zip(to_rgb(colour), to_rgb(other), strict=True)
    )
    return to_hex((red, green, blue))


def tint(colour: str, strength: float) -> str:
    return mix("#ffffff", colour, strength)


def _luminance(colour: str) -> float:
    red, green, blue = (channel**2.2 for channel in to_rgb(colour))
    return float(0.2126 * red + 0.7152 * green + 0.0722 * blue)


def text_on(colour: str) -> str:
    """Black or white, whichever reads better on `colour`."""
    return "#ffffff" if _luminance(colour) < 0.22 else "#111111"


def legible(colour: str) -> str:
    """`colour`, darkened if need be until it reads on white."""
    while _luminance(colour) > 0.2:
        colour = mix(colour, "#000000", 0.1)
    return colour
