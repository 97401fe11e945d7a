"""Schemathesis makes requests from the served document, and holds each reply against it."""

import asyncio
from collections import Counter

import requests
import schemathesis
from hypothesis import HealthCheck, Phase, given, seed, settings
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from tests.admin.calling import caller
from tests.harness import samples
from tests.harness.servers import credential_of

CHECKS = [not_a_server_error, status_code_conformance, content_type_conformance, response_schema_conformance]
EXAMPLES = {GenerationMode.POSITIVE: 4, GenerationMode.NEGATIVE: 2}
# Made-up names would reach nothing but the 404.
KNOWN = {
    "tenant": "acme",
    "organization": "hq",
    "client": "user-id",
    "role": "clerk",
    "user": samples.USER_ID,
}


def exercise(operation, session, url, headers):
    """Gives the statuses that it met."""
    statuses = Counter()
    for mode, count in EXAMPLES.items():
        if mode is GenerationMode.NEGATIVE and not (operation.body or operation.query):
            continue
        known = {
            parameter.name: KNOWN.get(parameter.name, "unknown") for parameter in operation.path_parameters
        }

        @seed(1)
        @settings(max_examples=count, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
        @given(operation.as_strategy(generation_mode=mode, path_parameters=known))
        def call(case):
            if isinstance(case.body, dict) and operation.path.endswith("{tenant}"):
                case.body.pop("active", None)  # it would lock the key out of the rest
            response = case.call_and_validate(base_url=url, session=session, headers=headers, checks=CHECKS)
            statuses[response.status_code] += 1

        call()
    return statuses


async def test_replies_to_generated_requests_are_as_the_document_says(server):
    # A tenant's key, which can set no URL for the server to call.
    key = (await caller(server, "acme")).headers
    signed_in = credential_of(await server.login())
    await server.login(tenant="acme", password=samples.OTHER_PASSWORD)
    schema = schemathesis.openapi.from_dict((await server.get("/openapi.json", client="problem-json")).json())
    schema.config.generation.update(with_security_parameters=False)
    operations = [result.ok() for result in schema.get_all_operations()]
    # What takes something away comes last, and the user last of all.
    operations.sort(key=lambda it: (it.method == "delete" or "logout" in it.path, it.path.endswith("{user}")))

    statuses = Counter()
    with requests.Session() as session:
        session.trust_env = False
        for operation in operations:
            headers = key if operation.path.startswith("/admin") else signed_in
            statuses += await asyncio.to_thread(exercise, operation, session, server.url, headers)
    assert statuses.keys() >= {200, 201, 202, 204, 400, 401, 403, 404, 409}, statuses
