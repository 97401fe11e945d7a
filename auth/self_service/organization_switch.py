"""Switching organization: a session is traded for one in another organization, which is no newer and no stronger."""

from dataclasses import dataclass, replace
from typing import Any, NoReturn

from auth.audit import Audit
from auth.clients import ClientConfig, Visitor
from auth.clock import Clock
from auth.login.accounts import Accounts
from auth.login.admission import Admission, Denial, Proof
from auth.mfa.browsers import is_remembered
from auth.models import Session
from auth.self_service.own_sessions import Actor
from auth.values import Authentication, Failure, Refused, Success
from auth.webhooks.events import end_with_events
from reading.errors import PolyloginError


class SwitchDenied(PolyloginError):
    def __init__(self, denial: Denial) -> None:
        super().__init__(denial.value)
        self.denial = denial


def lets_user_choose(config: ClientConfig) -> bool:
    """No slug or id is a question mark, so only a client that passes on any wish gives it back."""
    return config.organization_for(Visitor("", organization="?")) == "?"


@dataclass(kw_only=True)
class SwitchProof(Proof):
    actor: Actor
    audit: Audit

    async def refuse(self, denial: Denial) -> NoReturn:
        await self.actor.record(self.audit, "login.failed", reason=denial.value)
        raise SwitchDenied(denial)

    async def store(self, success: Success) -> dict[str, Any]:
        """Applications that the earlier session opened stay signed in, and end with the new one."""
        assert success.session is not None
        tenant_id, earlier = self.config.tenant.id, self.actor.session.view.id
        await Session.filter(tenant_id=tenant_id, parent_id=earlier).update(parent_id=success.session.id)
        ending = Session.filter(tenant_id=tenant_id, id=earlier)
        if not await end_with_events(tenant_id, ending, user=self.account.public_id):
            raise Refused(Failure.INVALID_TOKEN)  # a sign-out or another switch came first
        return {"switched_from": earlier, "organization": success.identity.organization.slug}


@dataclass(frozen=True)
class OrganizationSwitch:
    clock: Clock
    accounts: Accounts
    admission: Admission
    audit: Audit

    async def switch(self, actor: Actor, visitor: Visitor, *, is_renewable: bool) -> Success:
        """To the organization that `visitor` asks for. A session that its client can't renew keeps its end."""
        config, session, now = actor.config, actor.session, self.clock()
        account = await self.accounts.by_id(config.tenant, session.user_id, config.organization_for(visitor))
        if account is None:
            raise Refused(Failure.INVALID_TOKEN)
        if not is_renewable:
            renewal = (await self.admission.sessions.read(config, session.view.id)).renewal
            config = replace(config, access_ttl=int(renewal.expires_at) - int(now))
        proof = SwitchProof(
            config=config,
            visitor=visitor,
            account=account,
            authentication=Authentication(session.view.authentication.methods, session.view.authenticated_at),
            device_name=session.view.device_name,
            is_remembered=await is_remembered(config.tenant, account, visitor.browser_token, now),
            started_at=session.view.created_at,
            actor=actor,
            audit=self.audit,
        )
        return await self.admission.admit(proof)
