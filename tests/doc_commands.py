"""Runs the commands that a Markdown page shows, in order and in one shell.

    ```sh               each command must succeed
    ```console          each "$ command" must print the lines under it, where "..." stands for any
                        text; it may fail only if the next command is "echo $?"
    ```LANG file=NAME   the block is saved as NAME

Other blocks are left alone. A command goes on in the next line after a backslash.
"""

import os
import re
import shlex
from dataclasses import dataclass
from typing import Optional

from support import BIN, execute

BLOCK = re.compile(r"^```(\w*)(?: file=(\S+))?\n(.*?)^```$", re.MULTILINE | re.DOTALL)
COMMAND = r"(?:.*\\\n)*.*"
END_OF_STEP = "-- end of step, status"


@dataclass
class Step:
    command: str
    output: Optional[str] = None  # None: anything


def steps_of(page):
    steps = []
    for language, file, body in BLOCK.findall(page.read_text(encoding="utf-8")):
        if file:
            steps.append(Step(f"printf %s {shlex.quote(body)} >{shlex.quote(file)}"))
        elif language == "sh":
            steps += [Step(line) for line in re.findall(rf"^[^#\s]{COMMAND}", body, re.MULTILINE)]
        elif language == "console":
            pairs = re.findall(rf"^\$ ({COMMAND})\n((?:(?!\$ ).*\n)*)", body, re.MULTILINE)
            steps += [Step(*pair) for pair in pairs]
    return steps


def run_steps(steps):
    """In the current folder, with the built tools first on the path."""
    assert steps
    script = "exec 2>&1\n" + "".join(
        f'{step.command}\nstatus=$?; echo "{END_OF_STEP} $status"; (exit $status)\n'
        for step in steps)
    printed = execute("sh", "-c", script, status=None,
                      env={"PATH": f"{BIN}{os.pathsep}{os.environ['PATH']}"}).stdout.decode()
    results = re.findall(rf"(.*?){END_OF_STEP} (\d+)\n", printed, re.DOTALL)
    for step, following, (output, status) in zip(steps, [*steps[1:], Step("")], results):
        context = f"$ {step.command}\n{output}status {status}"
        assert status == "0" or following.command == "echo $?", context
        if step.output is not None:
            pattern = ".*".join(re.escape(part) for part in re.split(r"\.\.\.\n?", step.output))
            assert re.fullmatch(pattern, output, re.DOTALL), f"{context}\nexpected:\n{step.output}"
    assert len(results) == len(steps), printed


def run_page(page, keep=lambda command: True):
    """Runs the page's commands that `keep` accepts."""
    run_steps([step for step in steps_of(page) if keep(step.command)])
