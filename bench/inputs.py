"""What is measured: the pictures and cases of ../shared, or else the project's own."""

import gzip
from pathlib import Path

from PIL import Image

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
IMAGES = SHARED / "public" / "images"


def true_colour_pictures() -> list[Path]:
    if not IMAGES.is_dir():
        return sorted((ROOT / "docs" / "images").glob("*.png"))
    table = (IMAGES / "baseline.tsv").read_text().splitlines()[1:]
    return [IMAGES / name for name in sorted({row.split("\t")[0] for row in table})]


def photographs() -> list[Path]:
    """512x288, with many colours."""
    if IMAGES.is_dir():
        return sorted(IMAGES.glob("photo-*.png"))
    copies = []
    for path in true_colour_pictures()[:4]:
        with Image.open(path) as picture:
            picture.convert("RGB").resize((499, 281)).resize((512, 288)).save(path.name)
        copies.append(Path(path.name))
    return copies


def case(target: str, name: str) -> tuple[str, Path]:
    """The name of a recorded case and an unpacked copy; or of the nearest in the project."""
    for folder in (SHARED / "conformance", ROOT / "tests"):
        for wanted in (name, "translucent"):
            for path in sorted(folder.glob(f"**/{target}/{wanted}.*.gz")):
                copy = Path(f"{target}-{path.stem}")
                copy.write_bytes(gzip.decompress(path.read_bytes()))
                return wanted, copy
    raise FileNotFoundError(f"no case {name} for {target}")
