from tests.drafts.conftest import write

__all__ = ["write"]
