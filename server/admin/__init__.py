"""The administrative API."""

from server.routing import Route

ROUTES: tuple[Route, ...] = ()
