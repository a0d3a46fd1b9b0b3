"""Images and fonts, embedded from the folders that a report may read."""

import base64
from pathlib import Path

from reportgen.errors import InputError

_MEDIA_TYPES = {
    ".png": "image/png", ".jpg": "image/jpeg", ".jpeg": "image/jpeg", ".gif": "image/gif",
    ".webp": "image/webp", ".svg": "image/svg+xml", ".ttf": "font/ttf", ".otf": "font/otf",
    ".woff": "font/woff", ".woff2": "font/woff2",
}  # fmt: skip


def data_uri(content: bytes, media_type: str) -> str:
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"


class Assets:
    """Reads files inside `folders` only, and remembers which it has read."""

    def __init__(self, folders: list[Path]) -> None:
        self.folders = [folder.resolve() for folder in folders]
        self.used: list[Path] = []

    def locate(self, name: str, start: Path, named_in: str) -> Path:
        if "://" in name or name.startswith("//"):
            raise InputError(
                f"{named_in}: '{name}' is an address, and a report never uses the network. "
                "Save the file in the theme's or the spec's folder, and give its path."
            )
        path = (start / name).resolve()
        if not any(path.is_relative_to(folder) for folder in self.folders):
            raise InputError(
                f"{named_in}: '{name}' lies outside the theme's and the spec's folders. "
                "Copy it into one of them."
            )
        if not path.is_file():
            raise InputError(f"{named_in}: '{name}' does not exist. Check the path.")
        if path not in self.used:
            self.used.append(path)
        return path

    def embed(self, name: str, start: Path, named_in: str) -> str:
        path = self.locate(name, start, named_in)
        if (media_type := _MEDIA_TYPES.get(path.suffix.lower())) is None:
            raise InputError(
                f"{named_in}: '{name}' is not an image or a font. Use one of: {' '.join(_MEDIA_TYPES)}."
            )
        content = path.read_bytes()
        if media_type.startswith("image") and not _opens(path, content):
            raise InputError(f"{named_in}: the image '{name}' is damaged. Save it again.")
        return data_uri(content, media_type)


def _opens(path: Path, content: bytes) -> bool:
    if path.suffix.lower() == ".svg":
        return b"<svg" in content

    from PIL import Image

    try:
        with Image.open(path) as image:
            image.verify()
    except (OSError, SyntaxError):
        return False
    return True
