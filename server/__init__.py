"""The Sanic application: settings, wiring, routes and pages."""
