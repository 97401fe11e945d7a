"""No password, token or personal value of a recording is printed by `learn` or `check --against`."""

import base64
import json
import random
from pathlib import Path
from urllib.parse import quote, quote_plus

import pytest

from reading.yaml_files import parse_yaml
from tests.profiles.recorded import entry, har, token

NAME, SECRET, MISTYPED = "zoesample", "correcthorsebattery", 'hunter twö&"x'
ACCESS, REFRESH = token(1800, uid=7341), "opaquerefreshvalue"
LOGIN = {"username": NAME, "password": SECRET}
USER = {"id": 7341, "name": "Zoe Vries", "email": "zvr@mail.example", "city": "Utrecht"}
ENCODED = [
    quote(MISTYPED),
    quote(MISTYPED, safe=" &"),
    quote_plus(MISTYPED),
    quote_plus(MISTYPED).lower(),
    json.dumps(MISTYPED)[1:-1],
    base64.b64encode(SECRET.encode()).decode(),
    base64.b64encode(f"{NAME}:{MISTYPED}".encode()).decode(),
]
WORDS = [NAME, NAME.title(), SECRET, ACCESS, REFRESH, "7341", "Zoe", "Vries", "Utrecht", "zvr"]
TEXTS = [*WORDS, *ENCODED, MISTYPED, USER["name"], USER["email"]]
TRACES = [*WORDS, "hunter", "mail.example", "eyJ", *(it[:10] for it in ENCODED)]
# A place of a recording, and what stands there when nothing is planted.
NAMES = {
    **dict.fromkeys(("login_path", "refresh_path", "logout_path", "cookie_path", "domain", "media"), "v2"),
    **dict.fromkeys(("cookie", "other_cookie", "header", "reply_header", "field", "parent"), "x"),
    **dict.fromkeys(("key", "inner_key", "claim", "error_key"), "extra"),
    "scheme": "Bearer",
}
SENTENCES = ("message", "before_token", "issuer", "error", "code", "detail", "unknown", "realm", "complaint")


def recording(**planted):
    at = NAMES | dict.fromkeys(SENTENCES, "so") | planted
    access = token(1800, uid=7341, iss=at["issuer"], **{at["claim"]: 1})
    route = f"POST /api/{at['login_path']}/login"
    cookie = (
        f"refresh_{at['cookie']}={REFRESH}; Path=/api/{at['cookie_path']}; Domain={at['domain']}.shop.example"
    )
    carried = [(f"X-{at['header']}-Token", f"{at['scheme']} {access}")]

    def login(**changes):
        return {at["parent"]: LOGIN | changes, at["field"] + "_flag": True}

    answer = {
        "token": access,
        "message": f"Signed in, {at['message']}.",
        "msg": f"{at['before_token']}, your token is {access}",
        "user": USER | {at["inner_key"]: 1},
        at["key"]: {"x": 1},
    }
    gets = [
        ("Set-Cookie", cookie),
        ("Set-Cookie", f"seen_{at['other_cookie']}=1"),
        (f"X-{at['reply_header']}-Token", access),
    ]
    refusal = {
        "message": f"Wrong password: {at['error']}",
        "code": at["code"],
        "detail": f"got={at['detail']}&more",
        "about": at["unknown"],
        at["error_key"]: True,
    }
    challenge = [("WWW-Authenticate", f'Bearer realm="{at["realm"]}"')]
    return [
        entry(
            route,
            login(password=MISTYPED),
            401,
            refusal,
            gets=challenge,
            kind=f"application/{at['media']}+json",
        ),
        entry(route, login(password=""), 422, {"errors": {"password": [f"Blank, {at['complaint']}"]}}),
        entry(route, login(), 200, answer, gets=gets),
        entry(f"POST /api/{at['refresh_path']}/refresh", {"refresh": REFRESH}, 200, {"token": ACCESS}),
        entry(f"POST /api/{at['logout_path']}/logout", {}, 200, {"ok": True}, sends=carried),
    ]


@pytest.fixture
def learn(profiles):
    def learn(entries):
        Path("old.har").write_text(har(entries))
        return profiles("learn", "old.har").stdout

    return learn


@pytest.fixture
def leaks(learn, profiles):
    """What shows in the draft, or in a comparison with it or with the profile of a clean recording."""
    Path("clean.yaml").write_text(learn(recording()))

    def leaks(entries):
        Path("draft.yaml").write_text(printed := learn(entries))
        for profile in ("clean.yaml", *(() if "does not load yet" in printed else ("draft.yaml",))):
            printed += profiles("check", profile, "--against", "old.har").stdout
        return [line for line in printed.splitlines() if any(it.lower() in line.lower() for it in TRACES)]

    return leaks


def data(draft):
    return parse_yaml(draft, "draft").data


@pytest.mark.parametrize("seed", range(4))
def test_private_values_planted_at_random_places_are_never_printed(leaks, seed):
    chance = random.Random(seed)
    for _ in range(5):
        places = chance.sample([*NAMES, *SENTENCES], chance.randint(1, 6))
        planted = {it: chance.choice(WORDS if it in NAMES else TEXTS) for it in places}
        assert leaks(recording(**planted)) == [], planted


@pytest.mark.parametrize("value", [NAME, "7341", REFRESH])
def test_a_value_planted_everywhere_is_never_printed(leaks, value):
    assert leaks(recording(**dict.fromkeys([*NAMES, *SENTENCES], value))) == []


def test_an_encoded_password_is_left_out_of_a_message(learn):
    for spelling in ENCODED:
        message = data(learn(recording(error=spelling)))["errors"]["invalid_credentials"]["message"]
        assert message.rstrip("=") == "Wrong password: ..."


def test_a_personal_part_of_a_path_or_name_is_replaced_and_the_draft_still_loads(learn):
    draft = learn(
        recording(login_path=NAME, logout_path="users/7", cookie=NAME, domain="zvr", scheme=USER["email"])
    )
    learned = data(draft)
    assert "does not load yet" not in draft
    assert "route: POST /api/hidden/login  # TODO" in draft
    assert learned["logout"]["route"] == "POST /api/users/hidden/logout"
    assert learned["tokens"]["access"]["scheme"] == "Bearer"
    cookie = learned["tokens"]["refresh"]["cookie"]
    assert (cookie["name"], cookie["domain"]) == ("refresh_hidden", "hidden.shop.example")


def test_text_before_a_token_gets_placeholders(learn):
    body = data(learn(recording(before_token="Zoe Vries (other@mail.example)")))["login"]["reply"]["body"]
    assert body["msg"] == "{user.name} (...), your token is {access.token}"


def test_a_password_made_of_the_users_name_is_hidden_whole(learn):
    answer = {"id": 1, "firstName": "Zoe", "message": "Zoe used Zoe-rocks"}
    draft = data(learn([entry("POST /login", LOGIN | {"password": "Zoe-rocks"}, 200, answer)]))
    assert draft["login"]["reply"]["body"]["message"] == "{user.first_name} used …"


def test_text_under_an_unknown_key_of_an_error_is_blanked_and_marked(learn, profiles):
    refusal = {
        "error": "No entry for Ann Other",
        "owner": "Ann Other",
        "born": "1 May 1990",
        "title": "Sorry",
    }
    draft = learn([entry("POST /login", LOGIN, 401, refusal), entry("POST /login", LOGIN, 200, {"id": 1})])
    body = data(draft)["errors"]["default"]["body"]
    assert body == {"error": "{error.message}", "owner": "", "born": "", "title": "Sorry"}
    assert 'born: ""  # TODO' in draft
    Path("draft.yaml").write_text(draft)
    printed = draft + profiles("check", "draft.yaml", "--against", "old.har").stdout
    assert 'body.born: the profile has "", the recording another value' in printed
    assert "Ann" not in printed
    assert "1990" not in printed


def test_words_shared_with_the_api_stay_in_its_names(learn):
    login = {"username": "cookie", "password": "lifetime", "client_id": "portal"}
    answer = {"id": 2, "organization": {"name": "Acme"}, "token": ACCESS}
    gets = [("Set-Cookie", f"sid={ACCESS}; Domain=app1.eu-central.acme.example")]
    draft = data(learn([entry("POST /acme/portal/2/login", login, 200, answer, gets=gets)]))
    assert draft["login"]["route"] == "POST /acme/portal/2/login"
    assert draft["tokens"]["access"]["lifetime"] == "30m"
    assert draft["tokens"]["access"]["cookie"]["domain"] == "app1.eu-central.acme.example"


def test_the_draft_begins_by_asking_for_its_messages_to_be_checked(learn):
    assert "Check the messages in this draft before you share it." in learn(recording()).splitlines()[1]
