import shutil
from collections.abc import Iterator
from pathlib import Path

import pytest


@pytest.fixture
def root(tmp_path: Path) -> Iterator[Path]:
    """A platform's root, under an awkward name. It goes at once, since it may hold a copy of the binary."""
    folder = tmp_path / ".platform root"
    folder.mkdir()
    yield folder
    shutil.rmtree(folder)
