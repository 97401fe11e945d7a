from tests.account.conftest import inbox

__all__ = ["inbox"]
