"""A user who keeps busy, remembers what was acknowledged, and afterwards holds the server to it."""

import itertools

from tests.faults import callers
from tests.harness.samples import PASSWORD


class Person:
    def __init__(self, number, routine):
        self.number = number
        self.done = []
        # The step that got no acknowledgement. It may have happened or not, but not by half.
        self.unanswered = None
        self._steps = itertools.chain(["log_in"], itertools.cycle(routine))
        self._passwords = [PASSWORD]
        self._live, self._ended = [], []

    def step(self, server):
        """Whether the next step was acknowledged."""
        name = next(self._steps)
        answer = getattr(self, f"_{name}")(server)
        if answer.status in {callers.NO_REPLY, 503}:
            self.unanswered = name
            return False
        assert answer.status in {200, 204}, (name, answer)
        self.done.append(name)
        return True

    @property
    def _next_password(self):
        return f"violet harbour {len(self._passwords)} lanterns"

    def _log_in(self, server):
        answer = self._try_password(server, self._passwords[-1])
        if answer.status == 200:
            self._live.append(answer.body)
        return answer

    def _refresh(self, server):
        answer = callers.refresh(server, self._live[-1])
        if answer.status == 200:
            self._live[-1] = answer.body
        return answer

    def _log_out(self, server):
        answer = callers.log_out(server, self._live[-1])
        if answer.status == 204:
            self._ended.append(self._live.pop())
        return answer

    def _change_password(self, server):
        answer = callers.change_password(server, self._live[-1], self._passwords[-1], self._next_password)
        if answer.status == 204:
            self._note_change()
        return answer

    def _note_change(self):
        self._passwords.append(self._next_password)
        self._ended += self._live[:-1]
        del self._live[:-1]

    def _try_password(self, server, password):
        return callers.log_in(server, self.number, password, address=callers.address_of(self.number))

    def check(self, server):
        if self.unanswered == "change_password":
            if self._try_password(server, self._next_password).status == 200:
                self._note_change()
        elif self.unanswered == "log_out" and callers.who_am_i(server, self._live[-1]).status == 401:
            self._ended.append(self._live.pop())

        assert self._try_password(server, self._passwords[-1]).status == 200
        for replaced in self._passwords[-2:-1]:
            assert self._try_password(server, replaced).status == 401
        for sessions, status in ((self._live, 200), (self._ended, 401)):
            for session in sessions:
                assert callers.who_am_i(server, session).status == status
                # A token whose rotation was lost would be refused here.
                assert callers.refresh(server, session).status == status
