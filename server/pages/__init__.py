"""The hosted sign-in and account pages."""

from server.callers import ANYONE_IN_TENANT
from server.pages.assets import ASSETS
from server.pages.demo.guard import ON_LOOPBACK
from server.pages.demo.mailbox import read_mailbox
from server.pages.demo.playground import DEMO_ASSETS, show_playground
from server.pages.demo.trials import Trial, run_trial
from server.pages.hosted import page, signup_page
from server.routing import Route

ROUTES: tuple[Route, ...] = (
    Route("GET", "/login", ANYONE_IN_TENANT, page("login.html")),
    Route("GET", "/account/overview", ANYONE_IN_TENANT, page("overview.html")),
    Route("GET", "/account/password/forgot", ANYONE_IN_TENANT, page("forgot.html")),
    Route("GET", "/account/password/reset", ANYONE_IN_TENANT, page("reset.html")),
    Route("GET", "/account/email/resend", ANYONE_IN_TENANT, page("resend.html")),
    Route("GET", "/account/email/verify", ANYONE_IN_TENANT, page("verify.html")),
    Route("GET", "/account/signup", ANYONE_IN_TENANT, signup_page),
    ASSETS.route,
)
DEMO_ROUTES: tuple[Route, ...] = (
    Route("GET", "/", ON_LOOPBACK, show_playground),
    Route("GET", "/_polylogin/demo/mailbox", ON_LOOPBACK, read_mailbox),
    Route("POST", "/_polylogin/demo/trials", ON_LOOPBACK, run_trial, body=Trial),
    DEMO_ASSETS.route,
)
