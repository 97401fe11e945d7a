"""The administrative API."""

from server.admin.routes import ROUTES

__all__ = ["ROUTES"]
