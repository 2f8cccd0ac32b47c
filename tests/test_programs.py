"""Runs the tests that are written in C: cmocka programs, and fuzz targets on their kept inputs."""

import pytest

from support import BUILD, ROOT, execute


def programs(prefix):
    return sorted(path.name[len(prefix):] for path in (BUILD / "tests").glob(prefix + "*")
                  if path.is_file())


@pytest.mark.parametrize("name", programs("unit_"))
def test_unit(name):
    assert "PASSED" in execute(BUILD / "tests" / f"unit_{name}").stderr


@pytest.mark.parametrize("name", programs("replay_"))
def test_kept_fuzz_inputs(name):
    inputs = sorted((ROOT / "tests" / "fuzz" / name).iterdir())
    assert inputs
    execute(BUILD / "tests" / f"replay_{name}", *inputs)
