from tests.repository import repo

__all__ = ["repo"]
