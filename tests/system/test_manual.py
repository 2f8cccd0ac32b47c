"""Help, man pages and completions say the same, and their readers accept them."""

import os
import pty
import re
import select
import subprocess
from pathlib import Path

import pytest

from support import BIN, ROOT, TARGETS, TOOLS, execute, run

MANUAL = BIN / "manual"


def options_in_help(tool):
    return set(re.findall(r"^  (?:-\w,|   ) (--[\w-]+)", run(tool, "--help").stdout.decode(), re.M))


def formatted(page):
    done = execute("groff", "-man", "-Tutf8", "-ww", "-P-cbou", MANUAL / page)
    assert done.stderr == ""
    return done.stdout.decode()


def bash_offers(tool, *words):
    script = ('source "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); "_vidkit_$1"; '
              'printf "%s\\n" "${COMPREPLY[@]}"')
    offers = execute("bash", "-c", script, "bash", MANUAL / tool, tool, *words)
    return set(offers.stdout.decode().splitlines())


@pytest.mark.parametrize("tool", TOOLS)
def test_every_option_is_everywhere(tool):
    options = options_in_help(tool)
    section = re.search(r"\nOPTIONS\n(.*?)\n[A-Z]", formatted(f"{tool}.1"), re.S)[1]
    assert "--help" in options
    assert set(re.findall(r"^ {7}(?:-\w, )?(--[\w-]+)", section, re.M)) == options
    assert bash_offers(tool, "--") == options
    assert set(re.findall(r"[*,](--[\w-]+)", (MANUAL / f"_{tool}").read_text())) == options
    execute("zsh", "-n", MANUAL / f"_{tool}")


def test_bash_completes_values():
    Path("a picture.png").touch()
    assert bash_offers("vidrender", "-t", "") == set(TARGETS)
    assert bash_offers("vidrender", "--target", "=", "f") == {"frs"}
    assert bash_offers("png2bg", "a") == {"a picture.png"}


def test_zsh_completes_values():
    Path(".zshrc").write_text(f"fpath+=('{MANUAL}'); autoload compinit; compinit -u -D\n")
    ours, theirs = pty.openpty()
    with subprocess.Popen(["zsh", "-d", "-i"], stdin=theirs, stdout=theirs, stderr=theirs,
                          env={**os.environ, "ZDOTDIR": os.getcwd(), "TERM": "vt100"},
                          start_new_session=True) as shell:
        os.write(ours, b"vidrender --targ\tmc1-\t")
        screen = b""
        while b"classic" not in screen and select.select([ours], [], [], 60)[0]:
            screen += os.read(ours, 4096)
        shell.kill()
    os.close(ours)
    os.close(theirs)
    assert b"classic" in screen


@pytest.mark.parametrize("page, source", [("vcp.5", "vcp.md"), ("vidkit-scene.5", "scenes.md")])
def test_a_format_page_has_all_the_code_of_its_source(page, source):
    text = "".join(formatted(page).split())
    markdown = re.sub(r"```.*", "", (ROOT / "docs" / source).read_text())
    spans = ["".join(span.replace("\\|", "|").split()) for span in markdown.split("`")[1::2]]
    assert spans and [span for span in spans if span not in text] == []
