"""The hosted sign-in and account pages."""

from server.routing import Route

ROUTES: tuple[Route, ...] = ()
DEMO_ROUTES: tuple[Route, ...] = ()
