// The account page's list of sessions.

import { SESSIONS, explain } from "./api.js";
import { Button, byId, fromTemplate, say } from "./controls.js";
import { callSignedIn } from "./session.js";

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

const notice = byId("devices-notice");
const endOthers = new Button(byId("end-others"));

export async function loadDevices() {
  const reply = await callSignedIn("GET", SESSIONS);
  if (reply.ok) {
    const { sessions } = reply.body;
    byId("devices").replaceChildren(...sessions.map(row));
    endOthers.element.hidden = sessions.length < 2;
  }
  return reply;
}

function row({ id, current, device_name: name, address, last_used_at: lastUse }) {
  const use = current ? "Active now" : `Last active ${WHEN.format(new Date(lastUse))}`;
  const item = fromTemplate("device", { ".device-name": name, ".device-use": `${use} · ${address}` });
  const button = new Button(item.querySelector("button"));
  item.querySelector(".badge").hidden = !current;
  button.element.setAttribute("aria-label", `Sign out ${current ? "this device" : name}`);
  button.element.addEventListener("click", () => {
    if (current) byId("sign-out").click(); // which clears the cookies as well
    else end(button, `${SESSIONS}/${encodeURIComponent(id)}`, "That device is signed out.");
  });
  return item;
}

async function end(button, path, done) {
  if (!button.ready) return;
  say(notice, "");
  const reply = await button.during(button.usualLabel, () => callSignedIn("DELETE", path));
  // A session that is not there any more has ended too.
  if (!reply.ok && reply.status !== 404) return say(notice, explain(reply));
  await loadDevices();
  byId("devices-title").focus(); // the button that had it is gone
  say(notice, done, { good: true });
}

endOthers.element.addEventListener("click", () => end(endOthers, SESSIONS, "Your other devices are signed out."));
