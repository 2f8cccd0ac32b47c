"""Failing each allocation in turn gives an error, with no crash, leak or partial output."""

import pytest

from jobs import JOBS, Workspace, job_name
from support import BUILD, SANITIZED, run

pytestmark = pytest.mark.skipif(SANITIZED, reason="a sanitizer has an allocator of its own")


def attempt(job, nth):
    """The finished run, its number of allocations, and the blocks that it did not free."""
    done = run(*job, status=None, env={
        "LD_PRELOAD": str(BUILD / "tests/system/libmemory_faults.so"), "FAIL_ALLOCATION": str(nth)})
    assert done.returncode in (0, 1, 3), f"allocation {nth}: {done.returncode}\n{done.stderr}"
    return done, *map(int, done.stderr.split()[-2:])


@pytest.mark.parametrize("job", JOBS, ids=job_name)
def test_each_allocation(job):
    workspace = Workspace()
    whole, count, leaked = attempt(job, 0)
    expected = (whole.returncode, whole.stdout, workspace.take_outputs())
    assert whole.returncode != 1 and count > 0 and leaked == 0, whole.stderr
    for nth in range(1, count + 1):
        done, _, leaked = attempt(job, nth)
        outputs = workspace.take_outputs()
        context = f"allocation {nth} of {count}: {done.stderr}"
        assert leaked == 0, context
        if done.returncode == 1:
            assert "out of memory" in done.stderr, context
            # Of many images, the others are still drawn.
            assert not outputs or "--out-dir" in job, context
        else:
            # The C library can do without some of its own allocations.
            assert (done.returncode, done.stdout, outputs) == expected, context
