"""Turns the project's fonts from text into C. Usage: embed.py FONT.txt... OUT.c"""

import re
import sys
from pathlib import Path

WIDTH = 8
PITCH = WIDTH + 2
GLYPHS = 256


def read_font(path: Path, height: int) -> dict[int, list[int]]:
    """Each code's rows, top bit leftmost."""
    glyphs: dict[int, list[int]] = {}
    codes: list[int] = []
    for number, line in enumerate(path.read_text(encoding="utf-8-sig").splitlines(), 1):
        if not line.strip() or line.startswith(";"):
            continue
        fields = [line[at:at + PITCH].strip() for at in range(0, len(line.rstrip()), PITCH)]
        if all(re.fullmatch(r"0x[0-9A-Fa-f]{2}( .)?", field) for field in fields):
            codes = [int(field[:4], 16) for field in fields]
            for code in codes:
                if code in glyphs:
                    sys.exit(f"{path}:{number}: error: 0x{code:02X} is drawn twice")
                glyphs[code] = []
        elif len(fields) == len(codes) and all(re.fullmatch(r"[#.]{8}", f) for f in fields):
            for code, field in zip(codes, fields):
                glyphs[code].append(int(field.replace("#", "1").replace(".", "0"), 2))
        else:
            sys.exit(f"{path}:{number}: error: expected codes, or {len(codes)} rows of {WIDTH} "
                     "pixels (# or .) two spaces apart")
    for code, rows in glyphs.items():
        if len(rows) != height:
            sys.exit(f"{path}: error: 0x{code:02X} has {len(rows)} rows, not {height}")
    return glyphs


def c_array(path: Path) -> str:
    """The definition of the font in a file that is named for its size, such as 8x12.txt."""
    height = int(path.stem.split("x")[1])
    lines = [f"    [{code * height}] = {', '.join(f'0x{row:02X}' for row in rows)},\n"
             for code, rows in sorted(read_font(path, height).items())]
    return f"\nconst uint8_t vk_font_{path.stem}[{GLYPHS * height}] = {{\n{''.join(lines)}}};\n"


if __name__ == "__main__":
    arrays = "".join(c_array(Path(name)) for name in sys.argv[1:-1])
    Path(sys.argv[-1]).write_text('#include "common/fonts/fonts.h"\n' + arrays, encoding="ascii")
