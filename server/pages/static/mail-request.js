// The pages that ask for a mail: forgotten password, verification, sign-up. Each posts to its own path.

import { call } from "./api.js";
import { byId, showStep } from "./controls.js";
import { Form, checks } from "./forms.js";
import { takeOver } from "./handover.js";

const email = byId("email");

const form = new Form(byId("request"), { email: checks.email }, async () => {
  const body = { email: email.value.trim() };
  const reply = await form.busy("Sending…", () => call("POST", location.pathname, body));
  if (!reply.ok) return form.report(reply);
  byId("address").textContent = body.email;
  showStep(byId("sent"));
});

byId("again").addEventListener("click", () => {
  showStep(byId("ask"));
  email.focus();
});

email.value ||= takeOver();
