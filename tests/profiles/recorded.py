"""Small recordings, written the way browsers write them."""

import json
from datetime import UTC, datetime

import jwt

NOW = 1_767_627_000
PASSWORD = 'Tr0ub4dor "&3'
EMAIL = "zoe.sample@mail.example"


def token(lifetime, **claims):
    return jwt.encode({**claims, "iat": NOW, "exp": NOW + lifetime}, "k" * 32)


def _listed(headers):
    return [{"name": name, "value": value} for name, value in headers]


def entry(
    route,
    sent=None,
    status=200,
    answer=None,
    *,
    sends=(),
    gets=(),
    host="https://shop.example",
    kind="application/json",
):
    """`sent` is JSON, or a form where it is text. `sends` and `gets` are pairs of headers."""
    method, path = route.split()
    request = {"method": method, "url": host + path, "headers": _listed(sends), "cookies": []}
    if sent is not None:
        is_form = isinstance(sent, str)
        media = "application/x-www-form-urlencoded" if is_form else "application/json"
        request["postData"] = {"mimeType": media, "text": sent if is_form else json.dumps(sent)}
    text = "" if answer is None else json.dumps(answer, ensure_ascii=False) if "json" in kind else answer
    content = {"size": len(text), "mimeType": kind, "text": text}
    return {
        "startedDateTime": datetime.fromtimestamp(NOW, UTC).isoformat(),
        "request": request,
        "response": {"status": status, "headers": _listed(gets), "cookies": [], "content": content},
    }


def har(entries):
    return json.dumps({"log": {"version": "1.2", "entries": entries}}, indent=1, ensure_ascii=False)


ACCESS = token(1800, uid=7341, mail=EMAIL, iss="shop", is_staff=True)
REFRESH = "r3fr3sh-0paque-t0ken-0123456789"
COOKIE = f"rt={REFRESH}; Path=/v2/session; Max-Age=1209600; HttpOnly; Secure; SameSite=Strict; Priority=High"
CUSTOMER = {
    "id": 7341,
    "email": EMAIL,
    "firstName": "Zoë",
    "city": "Utrecht",
    "type": "wholesale",
    "isAdmin": True,
}


def shop():
    """A home-grown API, among the other traffic of its site."""
    login = {"customer": {"email": EMAIL, "password": PASSWORD}}
    signed_in = {"ok": True, "jwt": ACCESS, "expiresIn": 1800, "serverTime": NOW * 1000}

    def refusal(code, text, **more):
        return {
            "ok": False,
            "error": {"code": code, "message": text, **more},
            "timestamp": "2026-01-05T15:30:00.123Z",
        }

    problems = [{"path": "email", "msg": "Bad email", "value": "zoe.sample"}]
    return [
        entry("GET /", answer="<html>", kind="text/html"),
        entry("POST /collect", {"user": "x", "event": "click"}, 204, host="https://stats.example"),
        entry("POST /v2/register", login, 201, {"ok": True}),
        entry("OPTIONS /v2/session", status=204),
        entry("POST /v2/session", login, 0),
        entry(
            "POST /v2/session",
            {"customer": {"email": EMAIL, "password": "hunter2!"}},
            403,
            refusal(1001, "Wrong email or password"),
        ),
        entry(
            "POST /v2/session",
            {"customer": {"email": "zoe.sample", "password": "x"}},
            422,
            refusal(1000, "Invalid", fields=problems),
        ),
        entry(
            "POST /v2/session?lang=nl",
            login,
            201,
            signed_in | {"message": "Welcome back, Zoë!", "customer": CUSTOMER},
            gets=[("Set-Cookie", COOKIE)],
        ),
        entry("GET /v2/orders/88", answer={"total": 12}, sends=[("X-Auth-Token", ACCESS)]),
        entry("POST /v2/feed/refresh", answer={"items": []}, sends=[("X-Auth-Token", ACCESS)]),
        entry("GET /v2/me", answer={"ok": True, "customer": CUSTOMER}, sends=[("X-Auth-Token", ACCESS)]),
        entry(
            "PUT /v2/session/renew",
            answer=signed_in,
            sends=[("Cookie", f"theme=dark; rt={REFRESH}")],
            gets=[("Set-Cookie", COOKIE)],
        ),
        entry(
            "DELETE /v2/session",
            status=204,
            sends=[("X-Auth-Token", ACCESS)],
            gets=[("Set-Cookie", "rt=; Path=/v2/session; Max-Age=0")],
        ),
    ]
