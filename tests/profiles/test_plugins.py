import shutil
import subprocess
import sys
from dataclasses import replace
from importlib.metadata import EntryPoint
from types import SimpleNamespace
from xml.etree.ElementTree import fromstring

import httpx
import orjson
import pytest

from profiles.openapi import describe
from profiles.plugins import GROUP, BrokenPlugin, load_plugin
from profiles.protocol import Reply
from profiles.reverse import NotReversible, reverse
from tests.harness.processes import ROOT
from tests.harness.samples import PASSWORD, USER_ID, USERNAME, tenant
from tests.profiles.wire import shipped

EXAMPLE = ROOT / "docs" / "example-profile"


def test_the_example_package_installs_and_serves_logins(polylogin, tmp_path):
    source = shutil.copytree(EXAMPLE, tmp_path / "source")
    offline = ("--no-index", "--no-deps", "--no-build-isolation", "--disable-pip-version-check")
    subprocess.run(
        [sys.executable, "-m", "pip", "install", "-q", *offline, "--target", tmp_path / "site", source],
        check=True,
    )
    polylogin.settings["PYTHONPATH"] = str(tmp_path / "site")
    entry = tenant(clients=["basic-xml"])
    entry["users"][0]["last_name"] = '<b>"&'
    (tmp_path / "setup.yaml").write_bytes(orjson.dumps({"tenants": [entry]}))
    polylogin.run("apply", "setup.yaml")

    with httpx.Client(base_url=polylogin.start("serve").url, trust_env=False) as http:
        wrong = http.post("/rest/ticket", auth=(USERNAME, "wrong"))
        assert (wrong.status_code, wrong.text) == (401, '<error code="invalid_credentials" />')
        assert http.post("/rest/ticket").status_code == 400
        ticket = {
            "X-Ticket": fromstring(http.post("/rest/ticket", auth=(USERNAME, PASSWORD)).text).get("ticket")
        }
        assert fromstring(http.get("/rest/ticket", headers=ticket).text).attrib == {
            "id": USER_ID,
            "name": 'First <b>"&',
        }
        assert http.delete("/rest/ticket", headers=ticket).status_code == 204
        assert http.get("/rest/ticket", headers=ticket).status_code == 401


@pytest.fixture
def load(monkeypatch):
    """Loads a Python profile that works like `envelope-otp`, apart from the changes."""

    def load(traits=None, **changes):
        model = shipped("envelope-otp")
        parts = {
            name: getattr(model, name) for name in ("parse", "access_token", "claims", "render", "refuse")
        }
        parts |= {"name": "mine", "traits": replace(model.traits, **traits or {}), **changes}
        monkeypatch.setitem(sys.modules, "my_plugin", SimpleNamespace(PROFILE=SimpleNamespace(**parts)))
        return load_plugin(EntryPoint("mine", "my_plugin:PROFILE", GROUP))

    return load


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"traits": {"routes": {"/account/sessions": {"GET"}}}}, "own routes"),
        ({"traits": {"routes": {"//healthz": {"GET"}}}}, "not a plain path"),
        ({"traits": {"routes": {}}}, "needs a route"),
        ({"traits": {"access_ttl": None}}, "needs an `access_ttl`"),
        ({"traits": {"access_ttl": "15m"}}, "whole seconds"),
        ({"traits": {"sets_cookies": False}}, "sets_cookies=True"),
        ({"name": "other"}, "must equal the entry point's"),
        ({"refuse": None}, "no method `refuse`"),
        ({"refuse": lambda _, failure, *rest: {}[failure]}, "KeyError"),
        ({"render": lambda *_: Reply(200, "text")}, "body of bytes"),
        ({"claims": lambda _: {"sid": 1}}, "writes the claim `sid` itself"),
    ],
)
def test_a_broken_plugin_is_refused_at_load(load, changes, message):
    with pytest.raises(BrokenPlugin, match=f"the profile plug-in `mine` .*{message}"):
        load(**changes)


def test_a_plugin_that_cannot_be_imported_is_named():
    with pytest.raises(
        BrokenPlugin, match=r"`mine` \(absent_module:It\) can't be loaded: ModuleNotFoundError"
    ):
        load_plugin(EntryPoint("mine", "absent_module:It", GROUP))


def test_a_python_profile_is_described_by_its_routes_and_is_not_reversible(load):
    profile = load()
    assert describe(profile)[0]["/api/v1/auth/refresh"].keys() == {"post", "delete"}
    with pytest.raises(NotReversible, match="written in Python"):
        reverse(profile)
