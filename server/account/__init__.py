"""Self-service, and the permission check for proxies and services."""

from server.routing import Route

ROUTES: tuple[Route, ...] = ()
