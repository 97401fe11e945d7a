"""The OpenAPI document and its browsable form."""

from server.routing import Route

ROUTES: tuple[Route, ...] = ()
