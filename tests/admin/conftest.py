import pytest

from tests.admin.calling import caller


@pytest.fixture
async def operator(server):
    return await caller(server)


@pytest.fixture
async def admin(server):
    """With the key of the tenant `default`."""
    return await caller(server, "default")
