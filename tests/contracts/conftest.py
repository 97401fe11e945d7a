import pytest

from tests.contracts.contract import FrontEnd
from tests.harness.samples import EMAIL


@pytest.fixture
def contract(request):
    """The module's, where a test is not run for several."""
    return request.module.CONTRACT


@pytest.fixture
def app(server, contract):
    return FrontEnd(server, contract)


@pytest.fixture
def change_user(server):
    return lambda **changes: server.apply({"slug": "default", "users": [{"email": EMAIL, **changes}]})


@pytest.fixture
def close_organization(server):
    return lambda: server.apply({"slug": "default", "organizations": [{"slug": "hq", "active": False}]})
