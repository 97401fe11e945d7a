"""What backends tend to call things. Every pattern is matched against a `plain` name."""

import re
from collections.abc import Sequence

from profiles.engine.spec import Meaning

_FIELDS = {
    Meaning.PASSWORD: "(user|login|account|txt|j)?(pass(word|wd|wort|phrase|code)?|pwd?|secret|pin|kennwort|senha"
    "|contrase[nñ]a|clave|motdepasse|mdp|wachtwoord|haslo)",
    Meaning.EMAIL: "(user|login|txt)?(e?mail(address|id)?|correo|courriel)",
    Meaning.USERNAME_OR_EMAIL: "login(id)?|identifier|identity|principal|credential"
    "|(user(name)?|email)or(email|user(name)?)",
    Meaning.USERNAME: "(txt|j)?user(name|id|login)?|(login|account|nick|u)?name|account|handle|usr|uid|usuario"
    "|benutzer(name)?|identifiant",
    Meaning.CODE: "t?otp(code)?|(mfa|2fa|twofactor|verification|onetime)?code",
    Meaning.DEVICE_NAME: "device(name|label)?",
    Meaning.TENANT: "tenant(id|slug)?",
}
SELECTOR = re.compile("granttype|action|op|operation|cmd|command")
LOGIN_PATH = re.compile("log-?_?[io]n|sign-?_?in|token|session|auth", re.IGNORECASE)
NOT_LOGIN_PATH = re.compile("regist|sign-?_?up|reset|change|forgot|invit", re.IGNORECASE)
REFRESH_PATH = re.compile("refresh|renew", re.IGNORECASE)
LOGOUT_PATH = re.compile("(log|sign)-?_?(out|off)|revoke|blacklist", re.IGNORECASE)
ME_PATH = re.compile(
    r".*/(me|self|who-?am-?i|user-?info|current([-_]?user)?|auth/(user|profile|session))/?", re.IGNORECASE
)
TOKEN = re.compile(".*(token|jwt|authorization|bearer|(api|auth|session)key|ticket).*|access|refresh|auth")
SESSION_COOKIE = re.compile(".*(sess|sid|auth|access|refresh).*")
NOT_A_TOKEN = re.compile(".*([cx]srf|forgery|expir|type).*|idtoken")
MESSAGE = re.compile("(error|err|status)?(message|msg|description|text)|detail|reason|info")
CODE = re.compile("(error|err|result)?code|errno")
# The keys of an envelope: their values are the same for every user.
ENVELOPE = re.compile(
    "status(code)?|success|ok|result|errors?|err|(api)?version|(token)?typ(e)?|tokenuse|iss|aud|authenticated"
)
# What refusals hold besides: RFC 9457's and RFC 6749's members, and the parts of a validator's complaint.
_REFUSAL = re.compile(
    "|.*errors?|messages|details|title|hint|error(type|uri|key)|severity|level|method"
    "|field|param|path|pointer|property|loc|location|rule|constraint|keyword|expected"
)
_TOKEN_KINDS = re.compile("bearer|jwt|token|success|(access|refresh)(.?token)?", re.IGNORECASE)
_RESULT_CODE = re.compile("[A-Z_]+|[a-z_]+|0+|1|[12]00+|20[0-9]|True|False|None")


def plain(key: object) -> str:
    """`user_name`, `userName` and `User-Name` are one word."""
    return re.sub(r"[\W_]", "", str(key)).lower()


def last_key(path: Sequence[str | int]) -> str:
    """The plain name of the nearest key; positions in lists don't count."""
    return next((plain(key) for key in reversed(path) if isinstance(key, str)), "")


def is_wording(key: str) -> bool:
    """Whether a plain key is one of those that hold a backend's own words."""
    return any(pattern.fullmatch(key) for pattern in (MESSAGE, ENVELOPE, CODE))


def is_refusal_wording(path: Sequence[str | int]) -> bool:
    """The same in a refusal. Text under any other key may be about the user."""
    key = last_key(path)
    is_complaint = key in ("body", "base", "general", "all") and "errors" in map(plain, path[:-1])
    return is_complaint or is_wording(key) or bool(_REFUSAL.fullmatch(key))


def is_constant(path: Sequence[str | int], value: object) -> bool:
    """Whether a value in a success is the same for every user. In doubt it is not: `type` may be `admin`."""
    key, parents = last_key(path), [plain(it) for it in path[:-1] if isinstance(it, str)]
    if any(re.search("user|account|profile|member|customer", parent) for parent in parents):
        return False
    if re.fullmatch("(token)?type?|tokenuse", key):
        return bool(_TOKEN_KINDS.fullmatch(str(value)))
    is_outside = all(re.fullmatch("meta|status|result|header|aud", it) for it in parents)
    if CODE.fullmatch(key) or key == "result":
        return is_outside and bool(_RESULT_CODE.fullmatch(str(value)))
    if key in ("", "data", "meta"):
        return value is None or isinstance(value, bool) or str(value).lower() in ("ok", "success")
    return bool(
        re.fullmatch("(status)?(message|msg)", key)
        or (is_outside and (key == "detail" or ENVELOPE.fullmatch(key)))
    )


def meaning_of(field: str) -> Meaning | None:
    word = last_key(field.split("."))
    return next((meaning for meaning, pattern in _FIELDS.items() if re.fullmatch(pattern, word)), None)
