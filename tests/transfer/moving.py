"""Imports and exports inside the test's process, beside its server."""

import io
import json
from dataclasses import dataclass, field

import bcrypt

from tenants.models import Tenant
from transfer.candidates import Interpreter
from transfer.columns import Columns
from transfer.exporting import ExportFormat, export_users
from transfer.importing import Import
from transfer.sources.files import open_file

OLD_PASSWORD = "from the old system"
HASH = bcrypt.hashpw(OLD_PASSWORD.encode(), b"$2a$04$" + b"s" * 21 + b".").decode()


def user(number, /, **changes):
    return {"id": number, "username": f"user{number}", "password_hash": HASH, **changes}


@dataclass
class Mover:
    server: object
    folder: object
    causes: dict = field(default_factory=dict)
    on_progress: object = None

    def rejected(self, row, cause):
        self.causes[row.line] = cause

    def remark(self, line, text):
        self.causes[line] = text

    def progress(self, step, done, total):
        if self.on_progress:
            self.on_progress(step, done)

    async def bring(self, content, *choices, tenant="default", plain=False, no_password=False, **options):
        """`content` is a file's bytes or text, or a list of users."""
        if isinstance(content, list):
            content = "".join(json.dumps(row) + "\n" for row in content)
        path = self.folder / "users.txt"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        self.causes = {}
        services, columns = self.server.services, Columns(choices, plain, print)
        with open_file(path, None, columns, print) as source:
            return await Import(
                database=services.database,
                audit=services.audit,
                clock=services.clock,
                hash_password=lambda password: services.passwords.hash(password, "argon2id"),
                tenant=await Tenant.get(slug=tenant),
                source=source,
                interpreter=Interpreter(columns, tenant.encode(), allow_no_password=no_password),
                observer=self,
            ).run(**options)

    async def export(self, tenant="default", form="jsonl"):
        output = io.BytesIO()
        tenant_id = (await Tenant.get(slug=tenant)).id
        await export_users(self.server.services.database, tenant_id, output, ExportFormat(form))
        return output.getvalue()

    async def users(self, tenant="default"):
        """By number."""
        return {row["number"]: row for row in map(json.loads, (await self.export(tenant)).splitlines())}
