from openapi_spec_validator import OpenAPIV31SpecValidator

from profiles.catalog import builtin_sources
from server.app import route_table
from tests.harness import samples


async def document_of(server, **options):
    response = await server.get("/openapi.json", **options)
    assert response.status_code == 200, response.text
    return response.json()


def required_headers(document, path):
    parameters = [
        document["components"]["parameters"]["tenant"] if "$ref" in parameter else parameter
        for parameter in document["paths"][path]["post"]["parameters"]
    ]
    return {
        parameter["name"]: parameter["schema"]["default"] for parameter in parameters if parameter["required"]
    }


async def test_the_document_of_every_built_in_profile_is_valid(start):
    server = await start(samples.tenant(clients=list(builtin_sources())))
    for number, client in enumerate(builtin_sources()):
        document = await document_of(server, client=client)
        schemes = document["components"]["securitySchemes"].keys()
        for item in document["paths"].values():
            for operation in item.values():
                assert all(
                    choice.keys() <= schemes for choice in operation.get("security", document["security"])
                )
        if number:  # the rest is the same in all, and slow to validate
            logins = {path: item for path, item in document["paths"].items() if "'Login'" in str(item)}
            document |= {"paths": logins}
            document["components"]["schemas"] = {"Problem": document["components"]["schemas"]["Problem"]}
        assert document["paths"]
        OpenAPIV31SpecValidator(document).validate()


async def test_each_own_route_is_there_with_its_credential_and_models(server):
    document = await document_of(server, client="envelope-otp")
    assert document["security"] == [{"accessCookie": []}]
    for route in route_table():
        operation = document["paths"].get(route.path, {}).get(route.method.lower())
        assert (operation is not None) == bool(route.summary), route.path
        if operation:
            security = {"key": [{"adminKey": []}], "session": None, None: []}[route.guard.credential]
            assert operation.get("security") == security
            assert ("requestBody" in operation) == (route.body is not None)
            assert ("content" in operation["responses"][str(route.status)]) == (route.reply is not None)


async def test_no_body_has_a_default_that_would_undo_a_setting_in_a_change(server):
    schemas = (await document_of(server))["components"]["schemas"]
    assert schemas["UserInput"]["properties"]["active"] == {
        "type": "boolean",
        "description": "At first `true`.",
    }
    assert not [name for name, schema in schemas.items() if "'default':" in str(schema)]
    assert schemas["ClientChange"]["properties"]["access_ttl"]["anyOf"][0]["type"] == ["integer", "string"]


async def test_the_document_follows_the_requests_tenant_and_client(server):
    shared = "/api/v1/auth/login"
    await server.apply({"slug": "acme", "clients": [{"slug": "user-id", "hosts": ["kiosk.example.com"]}]})
    for options, title, path, headers in (
        ({}, "Default API", shared, {}),
        ({"client": "envelope-otp"}, "Default API", shared, {"X-Client-ID": "envelope-otp"}),
        ({"tenant": "acme", "params": {"client": "problem-json", "_": 1}}, "Acme API", "/api/v1/login", {}),
        ({"headers": {"X-Tenant-ID": "acme"}}, "Acme API", shared, {"X-Tenant-ID": "acme"}),
        ({"headers": {"Host": "kiosk.example.com"}}, "Acme API", "/api/login", {}),
    ):
        document = await document_of(server, **options)
        assert document["info"]["title"] == title
        assert document["paths"].keys() & set(samples.LOGIN_PATHS.values()) == {path}
        assert required_headers(document, path) == headers
    for path in ("/openapi.json", "/docs"):
        for options in (
            {"tenant": "nowhere"},
            {"client": "nothing"},
            {"headers": {"X-Tenant-ID": "nowhere"}},
        ):
            assert (await server.get(path, **options)).status_code == 404


async def test_an_own_profile_is_described_as_soon_as_it_is_applied(server):
    await document_of(server)
    profile = "name: shop\nextends: user-id\nlogin: {route: POST /login}\n"
    await server.apply(
        {"slug": "default", "clients": [{"slug": "shop", "profile": "shop"}]}, profiles=[profile]
    )
    assert list((await document_of(server, client="shop"))["paths"]["/login"]) == ["post"]


async def test_an_installation_without_tenants_describes_how_to_create_one(start):
    server = await start()
    assert "post" in (await document_of(server))["paths"]["/admin/v1/tenants"]
    assert "Create a tenant" in (await server.get("/docs")).text
