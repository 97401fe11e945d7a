import pytest

from tests.transfer.moving import Mover


@pytest.fixture
def mover(server, tmp_path):
    return Mover(server, tmp_path)
